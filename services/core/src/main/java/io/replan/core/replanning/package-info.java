/**
 * The replanning loop of one network: apply events, close revision windows, and turn plans into
 * orders and alerts. The service, replay and the simulator all go through {@code NetworkPlanner}.
 */
@NullMarked
package io.replan.core.replanning;

import org.jspecify.annotations.NullMarked;
