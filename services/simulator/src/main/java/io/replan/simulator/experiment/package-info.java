/** Compares ways to plan over many runs, and against hindsight. */
@NullMarked
package io.replan.simulator.experiment;

import org.jspecify.annotations.NullMarked;
