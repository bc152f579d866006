package io.replan.engine.compatibility;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stored records as lines of a path and a type. Class names are not stored, so they do not appear.
 */
record StoredFormat(List<String> lines) {
  private static final String RECORD = "record";
  private static final String OPTIONAL = " optional";

  static StoredFormat of(Map<String, Class<?>> roots) {
    List<String> lines = new ArrayList<>();
    roots.forEach((name, type) -> describe(name, type, "", lines));
    return new StoredFormat(lines);
  }

  List<String> problemsReading(StoredFormat older) {
    List<String> problems = new ArrayList<>();
    for (String line : older.lines) {
      if (!lines.contains(line) && !lines.contains(line + OPTIONAL)) {
        problems.add("\"" + line + "\" was removed or changed. Keep it, and add a new component.");
      }
    }
    Set<String> known = older.lines.stream().map(StoredFormat::pathOf).collect(Collectors.toSet());
    for (String line : lines) {
      String path = pathOf(line);
      boolean component = path.matches(".*\\.\\w+");
      boolean mayBeAbsent = line.endsWith(OPTIONAL) || line.matches(".* (int|long|double|boolean)");
      if (component
          && !mayBeAbsent
          && !known.contains(path)
          && known.contains(path.substring(0, path.lastIndexOf('.')))) {
        problems.add(path + " is new, so older state lacks it. Make it @Nullable or primitive.");
      }
    }
    return problems;
  }

  private static String pathOf(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  private static void describe(String path, Type type, String mark, List<String> lines) {
    if (type instanceof ParameterizedType generic) {
      lines.add(path + " " + ((Class<?>) generic.getRawType()).getSimpleName() + mark);
      Type[] arguments = generic.getActualTypeArguments();
      for (int i = 0; i < arguments.length; i++) {
        describe(path + (i < arguments.length - 1 ? "[key]" : "[]"), arguments[i], "", lines);
      }
      return;
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isRecord()) {
      lines.add(path + " " + RECORD + mark);
      for (RecordComponent each : plain.getRecordComponents()) {
        boolean optional = each.getAnnotatedType().isAnnotationPresent(Nullable.class);
        describe(
            path + "." + each.getName(), each.getGenericType(), optional ? OPTIONAL : "", lines);
      }
    } else if (plain.isEnum()) {
      lines.add(path + " enum" + mark);
      Stream.of(plain.getEnumConstants())
          .forEach(constant -> lines.add(path + "=" + ((Enum<?>) constant).name() + " constant"));
    } else {
      lines.add(path + " " + plain.getSimpleName() + mark);
    }
  }
}
