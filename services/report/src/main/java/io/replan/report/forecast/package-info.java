/** The report of demand forecasts. */
@NullMarked
package io.replan.report.forecast;

import org.jspecify.annotations.NullMarked;
