/**
 * The steady-state model that the design studies share: one period at mean demand, with its costs,
 * capacities and flows.
 */
@NullMarked
package io.replan.design.steady;

import org.jspecify.annotations.NullMarked;
