/**
 * What the events add up to: stock, shipments, demand and disruptions. The result depends on which
 * events came, not on their order.
 */
@NullMarked
package io.replan.core.status;

import org.jspecify.annotations.NullMarked;
