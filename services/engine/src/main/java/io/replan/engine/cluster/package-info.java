/** The Kafka cluster as the engine sees it: clients, topics and consumer progress. */
@NullMarked
package io.replan.engine.cluster;

import org.jspecify.annotations.NullMarked;
