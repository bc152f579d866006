/** A real Kafka broker inside this process. */
@NullMarked
package io.replan.broker;

import org.jspecify.annotations.NullMarked;
