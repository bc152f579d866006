/** The true state of a network, period by period: it carries out orders and reports events. */
@NullMarked
package io.replan.simulator.twin;

import org.jspecify.annotations.NullMarked;
