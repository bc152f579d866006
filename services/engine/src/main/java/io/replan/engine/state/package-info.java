/** Core's store on Kafka: its encoding, and a copy that follows what is committed. */
@NullMarked
package io.replan.engine.state;

import org.jspecify.annotations.NullMarked;
