/**
 * The {@code demo} command: the service, and a simulated company that talks to it through Kafka.
 */
@NullMarked
package io.replan.cli.demo;

import org.jspecify.annotations.NullMarked;
