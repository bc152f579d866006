package io.replan.design;

import io.replan.core.network.Network;
import io.replan.design.steady.StopCriteria;
import io.replan.simulator.experiment.ParallelRunner;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds a test network's tables row by row. */
public final class DesignTablesBuilder {
  public static final StopCriteria EXACT = new StopCriteria(1e-7, 60);
  public static final ParallelRunner RUNNER = new ParallelRunner(1, () -> {});

  private final Map<String, String> tables = new LinkedHashMap<>();

  public DesignTablesBuilder() {
    table("settings", "setting,value", "start,2027-01-04");
    table("items", "item", "X");
  }

  /** Starts a table afresh. */
  public DesignTablesBuilder table(String name, String... lines) {
    tables.put(name, String.join("\n", lines));
    return this;
  }

  public DesignTablesBuilder row(String table, Object... cells) {
    tables.merge(
        table,
        Stream.of(cells).map(String::valueOf).collect(Collectors.joining(",")),
        (old, row) -> old + "\n" + row);
    return this;
  }

  public Tables tables() {
    return NetworkReader.readCsv("sketch", tables, Clock.systemUTC()).tables();
  }

  public Network network() {
    return tables().network();
  }
}
