/** The commands that move events and messages: with Kafka, or through the same rules without it. */
@NullMarked
package io.replan.cli.events;

import org.jspecify.annotations.NullMarked;
