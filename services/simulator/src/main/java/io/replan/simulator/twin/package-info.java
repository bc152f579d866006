/** Simulates the physical network period by period: it executes orders and emits events. */
@NullMarked
package io.replan.simulator.twin;

import org.jspecify.annotations.NullMarked;
