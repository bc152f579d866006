/** The {@code demo} command: the service, with a twin on the other side of Kafka. */
@NullMarked
package io.replan.cli.demo;

import org.jspecify.annotations.NullMarked;
