/**
 * One model of supply, whichever system names it and in whatever order its reports arrive.
 *
 * <p>An event is only filed, as a {@link io.replan.core.supply.SupplyReport} under the name that it
 * uses. Everything else is derived from the set of reports, in three steps:
 *
 * <ol>
 *   <li>{@code SupplyDirectory} finds the orders that a name stands for.
 *   <li>{@code ReportRouter} assigns each report under a name to those orders.
 *   <li>{@code OrderProgressCalculator} adds up an order's reports to its progress, and {@code
 *       OrderPostings} to its stock movements.
 * </ol>
 *
 * <p>{@code SupplySettlement} repeats these steps for what new reports touch, and posts the
 * difference to stock.
 */
@NullMarked
package io.replan.core.supply;

import org.jspecify.annotations.NullMarked;
