/**
 * The whole job for one network: take in events, close windows, revise orders. The service, replay
 * and the simulator all go through it.
 */
@NullMarked
package io.replan.core.desk;

import org.jspecify.annotations.NullMarked;
