/**
 * The commands that send and read messages: publish, send, tail, and replay, which needs no Kafka.
 */
@NullMarked
package io.replan.cli.events;

import org.jspecify.annotations.NullMarked;
