package io.replan.engine;

import io.replan.core.desk.Clockwork;
import io.replan.schemas.SchemaVersions;
import io.replan.schemas.Topic;
import io.replan.wire.ClientSettings;
import io.replan.wire.WireFormat;
import io.replan.wire.WireFormat.Encoding;
import java.nio.file.Path;

/**
 * The settings of one engine instance. Instances that share a cluster and a prefix share the work.
 *
 * @param stateFolder this instance's local copy of its state, which can be rebuilt from Kafka
 * @param encoding the encoding of published messages
 * @param partitions the partition count of the topics that the first start creates
 * @param solverThreads solves that this instance runs at once; zero leaves them to other instances
 * @param schemaVersion of Avro output without a registry; every consumer must know it
 */
public record EngineSettings(
    ClientSettings client,
    Path stateFolder,
    String prefix,
    Encoding encoding,
    int partitions,
    int replication,
    Clockwork clockwork,
    int solverThreads,
    int schemaVersion) {
  public EngineSettings {
    requireAtLeast(1, partitions, "partitions");
    requireAtLeast(1, replication, "replication");
    requireAtLeast(0, solverThreads, "solver threads");
    SchemaVersions.check(schemaVersion);
  }

  /** Settings that publish the first schema version. */
  public EngineSettings(
      ClientSettings client,
      Path stateFolder,
      String prefix,
      Encoding encoding,
      int partitions,
      int replication,
      Clockwork clockwork,
      int solverThreads) {
    this(
        client,
        stateFolder,
        prefix,
        encoding,
        partitions,
        replication,
        clockwork,
        solverThreads,
        SchemaVersions.FIRST);
  }

  public static EngineSettings of(String hosts, Path stateFolder) {
    return of(ClientSettings.of(hosts), stateFolder);
  }

  public static EngineSettings of(ClientSettings client, Path stateFolder) {
    return new EngineSettings(
        client, stateFolder, Topic.DEFAULT_PREFIX, Encoding.AVRO, 4, 1, Clockwork.WALL, 2);
  }

  public WireFormat format() {
    return new WireFormat(prefix, encoding, client.registry(), schemaVersion);
  }

  public EngineSettings withPrefix(String other) {
    return new EngineSettings(
        client,
        stateFolder,
        other,
        encoding,
        partitions,
        replication,
        clockwork,
        solverThreads,
        schemaVersion);
  }

  public EngineSettings withEncoding(Encoding other) {
    return new EngineSettings(
        client,
        stateFolder,
        prefix,
        other,
        partitions,
        replication,
        clockwork,
        solverThreads,
        schemaVersion);
  }

  public EngineSettings withPartitions(int count) {
    return new EngineSettings(
        client,
        stateFolder,
        prefix,
        encoding,
        count,
        replication,
        clockwork,
        solverThreads,
        schemaVersion);
  }

  public EngineSettings withReplication(int copies) {
    return new EngineSettings(
        client,
        stateFolder,
        prefix,
        encoding,
        partitions,
        copies,
        clockwork,
        solverThreads,
        schemaVersion);
  }

  public EngineSettings withClockwork(Clockwork other) {
    return new EngineSettings(
        client,
        stateFolder,
        prefix,
        encoding,
        partitions,
        replication,
        other,
        solverThreads,
        schemaVersion);
  }

  public EngineSettings withSolverThreads(int count) {
    return new EngineSettings(
        client,
        stateFolder,
        prefix,
        encoding,
        partitions,
        replication,
        clockwork,
        count,
        schemaVersion);
  }

  public EngineSettings withSchemaVersion(int version) {
    return new EngineSettings(
        client,
        stateFolder,
        prefix,
        encoding,
        partitions,
        replication,
        clockwork,
        solverThreads,
        version);
  }

  private static void requireAtLeast(int min, int value, String what) {
    if (value < min) {
      throw new IllegalArgumentException(
          what + " must be at least " + min + ", not " + value + ".");
    }
  }
}
