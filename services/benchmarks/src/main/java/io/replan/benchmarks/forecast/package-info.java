/** The speed of forecasting. */
@NullMarked
package io.replan.benchmarks.forecast;

import org.jspecify.annotations.NullMarked;
