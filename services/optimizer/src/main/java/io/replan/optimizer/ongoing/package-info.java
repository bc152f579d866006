/**
 * The objective for a business that goes on after the horizon, under uncertain demand and lead
 * times.
 */
@NullMarked
package io.replan.optimizer.ongoing;

import org.jspecify.annotations.NullMarked;
