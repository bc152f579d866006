/** What can be concluded from a few runs: intervals, analysis of variance, regression. */
@NullMarked
package io.replan.simulator.statistics;

import org.jspecify.annotations.NullMarked;
