package io.replan.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/**
 * Every version of the schemas that may be on a topic. Without a registry, this is their record.
 */
final class ReleasedSchemas {
  private static final String FILE = "released-schemas.jsonl";

  private ReleasedSchemas() {}

  /** The released versions, oldest first, then today's. */
  static List<Schema> schemas() {
    return Stream.concat(released().stream(), Arrays.stream(Topic.values()).map(Topic::schema))
        .toList();
  }

  static List<Schema> released() {
    try (InputStream file = requireNonNull(ReleasedSchemas.class.getResourceAsStream(FILE), FILE)) {
      return new String(file.readAllBytes(), UTF_8)
          .lines()
          .map(line -> new Schema.Parser().parse(line))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
