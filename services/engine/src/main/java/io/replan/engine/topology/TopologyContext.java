package io.replan.engine.topology;

import io.replan.core.desk.Clockwork;
import io.replan.engine.cluster.InputBacklog;
import io.replan.engine.cluster.TopicNames;
import io.replan.wire.WireFormat;
import java.util.function.BooleanSupplier;

/**
 * The settings and services that all processors share.
 *
 * @param caughtUp whether the input that was waiting at the last start or rebalance has been
 *     applied
 */
public record TopologyContext(
    TopicNames names,
    WireFormat format,
    Clockwork clockwork,
    InputBacklog backlog,
    BooleanSupplier caughtUp) {}
