package io.replan.design;

import io.replan.core.network.Network;
import io.replan.design.steady.Effort;
import io.replan.simulator.experiment.Bench;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A network's tables, written row by row. */
public final class Sketch {
  public static final Effort EXACT = new Effort(1e-7, 60);
  public static final Bench BENCH = new Bench(1, () -> {});

  private final Map<String, String> tables = new LinkedHashMap<>();

  public Sketch() {
    table("settings", "setting,value", "start,2027-01-04");
    table("items", "item", "X");
  }

  /** Starts a table afresh. */
  public Sketch table(String name, String... lines) {
    tables.put(name, String.join("\n", lines));
    return this;
  }

  public Sketch row(String table, Object... cells) {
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
