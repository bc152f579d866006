/**
 * The state that events add up to: stock, shipments, demand and disruptions. It depends on which
 * events arrived, not on their order.
 */
@NullMarked
package io.replan.core.status;

import org.jspecify.annotations.NullMarked;
