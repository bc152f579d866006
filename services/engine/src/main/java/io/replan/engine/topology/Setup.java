package io.replan.engine.topology;

import io.replan.core.desk.Clockwork;
import io.replan.engine.cluster.Backlog;
import io.replan.engine.cluster.Names;
import io.replan.wire.WireFormat;

/** What the processors are given. */
public record Setup(Names names, WireFormat format, Clockwork clockwork, Backlog backlog) {}
