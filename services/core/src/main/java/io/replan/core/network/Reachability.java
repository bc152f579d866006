package io.replan.core.network;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The positions that goods can come from and go to, by any lane or recipe, nearest first. */
public final class Reachability {
  private final Network network;
  private final Map<Position, Set<Position>> upstream = new HashMap<>();
  private final Map<Position, Set<Position>> downstream = new HashMap<>();

  public Reachability(Network network) {
    this.network = network;
  }

  /** This position, and all that can supply it or its components. */
  public Set<Position> upstream(Position position) {
    return upstream.computeIfAbsent(position, start -> walk(start, this::before));
  }

  /** This position, and all that it can supply. */
  public Set<Position> downstream(Position position) {
    return downstream.computeIfAbsent(position, start -> walk(start, this::after));
  }

  private Stream<Position> before(Position position) {
    Stream<Position> components =
        network.recipe(position) == null
            ? Stream.empty()
            : network.inputsOf(Route.production(position)).stream().map(Network.Input::position);
    return Stream.concat(
        network.lanesInto(position).stream().map(lane -> lane.route().origin()), components);
  }

  private Stream<Position> after(Position position) {
    return Stream.concat(
        network.lanesFrom(position).stream().map(lane -> lane.route().destination()),
        network.usesOf(position.item()).stream()
            .map(line -> new Position(position.site(), line.item()))
            .filter(product -> network.recipe(product) != null));
  }

  private static Set<Position> walk(Position start, Function<Position, Stream<Position>> next) {
    Set<Position> reached = new LinkedHashSet<>(List.of(start));
    Deque<Position> queue = new ArrayDeque<>(reached);
    while (!queue.isEmpty()) {
      next.apply(queue.remove()).filter(reached::add).forEach(queue::add);
    }
    return reached;
  }
}
