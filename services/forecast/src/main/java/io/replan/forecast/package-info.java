/** Forecasts demand from its history. {@link io.replan.forecast.Forecaster} is the entry point. */
@NullMarked
package io.replan.forecast;

import org.jspecify.annotations.NullMarked;
