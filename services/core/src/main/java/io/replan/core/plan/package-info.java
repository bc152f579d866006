/** A planning problem, a plan for it, and the check of that plan without a solver. */
@NullMarked
package io.replan.core.plan;

import org.jspecify.annotations.NullMarked;
