/**
 * A primal simplex method for convex piecewise-linear costs that starts from any point (Fourer
 * 1985). It knows nothing of planning.
 */
@NullMarked
package io.replan.lp.simplex;

import org.jspecify.annotations.NullMarked;
