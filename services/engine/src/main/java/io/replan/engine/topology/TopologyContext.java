package io.replan.engine.topology;

import io.replan.core.desk.Clockwork;
import io.replan.engine.cluster.InputBacklog;
import io.replan.engine.cluster.TopicNames;
import io.replan.wire.WireFormat;

/** The settings and services that all processors share. */
public record TopologyContext(
    TopicNames names, WireFormat format, Clockwork clockwork, InputBacklog backlog) {}
