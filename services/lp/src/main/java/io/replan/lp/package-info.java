/**
 * Linear and mixed-integer programming, with no knowledge of supply planning.
 *
 * <p>Build a {@link io.replan.lp.LinearModel}, then solve its relaxation with an {@link
 * io.replan.lp.LpSolver} or its integer program with {@link io.replan.lp.BranchAndBound}.
 */
@NullMarked
package io.replan.lp;

import org.jspecify.annotations.NullMarked;
