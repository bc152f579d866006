/** Reads the tables that describe an experiment's disruptions. */
@NullMarked
package io.replan.simulator.input;

import org.jspecify.annotations.NullMarked;
