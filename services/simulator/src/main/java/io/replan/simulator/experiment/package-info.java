/** Compares planning policies over many runs, and against the perfect-information bound. */
@NullMarked
package io.replan.simulator.experiment;

import org.jspecify.annotations.NullMarked;
