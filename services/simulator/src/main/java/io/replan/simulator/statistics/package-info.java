/** Confidence intervals, analysis of variance and regression for simulation results. */
@NullMarked
package io.replan.simulator.statistics;

import org.jspecify.annotations.NullMarked;
