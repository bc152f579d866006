/** Runs core's planning rules on Kafka. {@link io.replan.engine.Engine} is the way in. */
@NullMarked
package io.replan.engine;

import org.jspecify.annotations.NullMarked;
