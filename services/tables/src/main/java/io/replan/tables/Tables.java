package io.replan.tables;

import io.replan.core.network.Network;
import io.replan.tables.files.Export;
import io.replan.tables.format.TableDefinition;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A network's tables by name, as they travel in {@code network.published}. Those of a {@link
 * Reading} are canonical: lower-case names, long form, ISO dates, dot decimals, and settings that
 * state the name and the start.
 */
public record Tables(Map<String, Table> byName) {
  public Tables {
    byName = Collections.unmodifiableMap(new LinkedHashMap<>(byName));
  }

  /** The network that these tables describe, or a {@link BadInputException}. */
  public Network network() {
    return NetworkReader.read(this).network();
  }

  /** Canonical tables, ready to be written out. */
  public List<Export> exports() {
    return byName.entrySet().stream()
        .map(
            table ->
                TableDefinition.named(table.getKey())
                    .orElseThrow()
                    .export(table.getValue().header(), table.getValue().rows()))
        .toList();
  }

  /** The {@code name} setting of canonical tables. */
  public String name() {
    return Objects.requireNonNull(byName.get("settings"), "settings").rows().stream()
        .filter(row -> row.get(0).equals("name"))
        .findFirst()
        .orElseThrow()
        .get(1);
  }
}
