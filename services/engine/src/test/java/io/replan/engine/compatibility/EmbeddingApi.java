package io.replan.engine.compatibility;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The public signatures of the classes that an embedding program may rely on. The classes are named
 * as text, so that renaming one in an IDE does not rename it here too.
 */
final class EmbeddingApi {
  private static final List<String> ENTRY_POINTS =
      List.of(
          "engine.Engine",
          "engine.EngineSettings",
          "engine.Sender",
          "engine.NetworkViews",
          "engine.NetworkViews$Subscription",
          "engine.NetworkView",
          "engine.isolation.SolverProcesses",
          "core.desk.Books",
          "core.desk.Clockwork",
          "core.plan.Solver",
          "optimizer.Optimizer",
          "tables.Tables",
          "tables.NetworkReader",
          "wire.WireFormat$Encoding");

  /** Records that a program only reads. They may gain components, so their constructors may too. */
  private static final List<String> RESULTS =
      List.of(
          "core.desk.Books$Solved",
          "core.desk.Revision$Summary",
          "core.orders.Order",
          "core.orders.Order$Terms",
          "core.orders.Order$Status",
          "core.orders.Order$Type",
          "core.alerts.Alert",
          "core.alerts.Alert$Kind",
          "core.plan.Snapshot$OnHand");

  private EmbeddingApi() {}

  static List<String> signatures() {
    var signatures = new TreeSet<String>();
    for (String name : Stream.concat(ENTRY_POINTS.stream(), RESULTS.stream()).toList()) {
      Class<?> type = load("io.replan." + name);
      Stream.of(type.getFields()).map(Field::toGenericString).forEach(signatures::add);
      Stream.of(type.getMethods())
          .filter(method -> method.getDeclaringClass() == type)
          .map(Method::toGenericString)
          .forEach(signatures::add);
      if (ENTRY_POINTS.contains(name)) {
        Stream.of(type.getConstructors())
            .map(Constructor::toGenericString)
            .forEach(signatures::add);
      }
    }
    // These modifiers make no difference to a caller.
    return signatures.stream()
        .map(signature -> signature.replaceAll("\\b(public|final|synchronized) ", ""))
        .toList();
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name);
    } catch (ClassNotFoundException e) {
      throw new LinkageError(name + " was released, and must keep its name.", e);
    }
  }
}
