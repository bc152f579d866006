package io.replan.wire;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.replan.tables.Table;
import io.replan.tables.Tables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Encodes tables as gzipped JSON. Gzip's checksum detects parts that do not belong together. */
final class GzippedTablesCodec {
  static final int MAX_CELLS = 10_000_000;

  private static final String TOO_LARGE =
      "the tables are too large: the limits are %s MB of JSON and %s cells."
          .formatted(MessageLimits.MAX_PUBLICATION_BYTES >> 20, MAX_CELLS);

  private static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxDocumentLength(MessageLimits.MAX_PUBLICATION_BYTES)
                          .maxTokenCount(2L * MAX_CELLS)
                          .build())
                  .build())
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** The JSON form of the schema's PublishedTable. */
  record TableJson(String name, List<String> columns, List<List<String>> rows) {}

  private GzippedTablesCodec() {}

  static byte[] pack(Tables tables) {
    List<TableJson> jsonTables = new ArrayList<>();
    tables
        .byName()
        .forEach(
            (name, table) -> jsonTables.add(new TableJson(name, table.header(), table.rows())));
    var packed = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(packed)) {
      byte[] json = JSON.writeValueAsBytes(jsonTables);
      if (json.length > MessageLimits.MAX_PUBLICATION_BYTES || cells(tables) > MAX_CELLS) {
        throw new BadEventException(TOO_LARGE);
      }
      gzip.write(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static Tables unpack(byte[] packed) {
    TableJson[] jsonTables;
    try (var json = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      jsonTables = requireNonNullElse(JSON.readValue(json, TableJson[].class), new TableJson[0]);
    } catch (IOException e) {
      boolean large =
          e instanceof StreamConstraintsException
              || e.getCause() instanceof StreamConstraintsException;
      throw new BadEventException(
          large
              ? TOO_LARGE
              : "field \"data\": the parts do not add up to tables. Publish them again.",
          e);
    }
    Map<String, Table> byName = new LinkedHashMap<>();
    for (TableJson jsonTable : jsonTables) {
      byName.put(jsonTable.name(), new Table(jsonTable.columns(), jsonTable.rows()));
    }
    return new Tables(byName);
  }

  private static long cells(Tables tables) {
    return tables.byName().values().stream()
        .flatMap(table -> table.rows().stream())
        .mapToLong(List::size)
        .sum();
  }
}
