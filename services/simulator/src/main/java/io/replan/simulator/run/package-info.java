/** Runs a policy against the twin, in process. */
@NullMarked
package io.replan.simulator.run;

import org.jspecify.annotations.NullMarked;
