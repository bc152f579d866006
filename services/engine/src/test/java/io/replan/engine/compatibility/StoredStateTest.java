package io.replan.engine.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.replan.core.store.StateTable;
import io.replan.engine.solving.SolveJob;
import io.replan.engine.solving.SolveJobResult;
import io.replan.tables.Tables;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * This version must read whatever a released version has stored. A release records its formats by
 * running this test with {@code -Dreplan.release=true}.
 */
class StoredStateTest {
  private static final Path RELEASED =
      Path.of(
          System.getProperty("replan.root"), "services/engine/src/test/resources/stored-state.txt");

  @Test
  void allThatWasReleasedCanStillBeRead() throws ReflectiveOperationException, IOException {
    StoredFormat current = StoredFormat.of(everythingStored());
    if (Boolean.getBoolean("replan.release")) {
      Files.createDirectories(RELEASED.getParent());
      Files.write(RELEASED, current.lines());
    }
    assertThat(current.problemsReading(new StoredFormat(Files.readAllLines(RELEASED)))).isEmpty();
  }

  enum Colour {
    RED,
    GREEN
  }

  enum Red {
    RED
  }

  record Before(String id, List<Colour> colours) {}

  record Grown(String id, List<Colour> colours, int count, @Nullable String note) {}

  record Renamed(String name, List<Colour> colours) {}

  record Retyped(long id, List<Colour> colours) {}

  record Narrowed(String id, List<Red> colours) {}

  record Demanding(String id, List<Colour> colours, List<String> tags) {}

  @Test
  void onlyAComponentThatMayBeAbsentCanBeAdded() {
    assertThat(changeTo(Grown.class)).isEmpty();
    assertThat(changeTo(Renamed.class)).anyMatch(problems -> problems.contains("table.id"));
    assertThat(changeTo(Retyped.class)).singleElement().asString().contains("table.id");
    assertThat(changeTo(Narrowed.class)).singleElement().asString().contains("GREEN");
    assertThat(changeTo(Demanding.class)).singleElement().asString().contains("table.tags");
  }

  private static List<String> changeTo(Class<?> type) {
    return StoredFormat.of(Map.of("table", type))
        .problemsReading(StoredFormat.of(Map.of("table", Before.class)));
  }

  /** Every state table, and the records that wait in the engine's topics during an upgrade. */
  private static Map<String, Class<?>> everythingStored() throws ReflectiveOperationException {
    Map<String, Class<?>> stored = new TreeMap<>();

    stored.put("topic/solve-requests", SolveJob.class);
    stored.put("topic/solve-results", SolveJobResult.class);
    stored.put("edition/packed", Tables.class);
    for (var owner :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.replan.core", "io.replan.wire", "io.replan.engine")) {
      for (JavaField declared : owner.getFields()) {
        if (declared.getRawType().isEquivalentTo(StateTable.class)) {
          Field field = declared.reflect();
          field.setAccessible(true);
          StateTable<?> table = (StateTable<?>) field.get(null);
          String name = (table.history() ? "history/" : "current/") + table.name();
          assertThat(stored.put(name, table.type())).as("a second table " + name).isNull();
        }
      }
    }
    return stored;
  }
}
