/** Core's store on Kafka Streams: its serialization, and read-only replicas of committed state. */
@NullMarked
package io.replan.engine.state;

import org.jspecify.annotations.NullMarked;
