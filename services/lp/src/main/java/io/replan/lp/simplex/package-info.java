/**
 * A primal simplex method for convex piecewise-linear costs (Fourer 1985) that starts from any
 * point, and a Lagrangian decomposition for large programs. Internal to this module.
 */
@NullMarked
package io.replan.lp.simplex;

import org.jspecify.annotations.NullMarked;
