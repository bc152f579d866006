/**
 * Where a network's state is kept: in memory for replay and simulation, in Kafka for the service.
 */
@NullMarked
package io.replan.core.store;

import org.jspecify.annotations.NullMarked;
