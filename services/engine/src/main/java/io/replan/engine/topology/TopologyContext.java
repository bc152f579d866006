package io.replan.engine.topology;

import io.replan.core.desk.ClockMode;
import io.replan.engine.cluster.InputBacklog;
import io.replan.engine.cluster.TopicNames;
import io.replan.wire.WireFormat;

/** The settings and services that all processors share. */
public record TopologyContext(
    TopicNames names, WireFormat format, ClockMode clockwork, InputBacklog backlog) {}
