package io.replan.optimizer.ongoing;

import io.replan.core.network.Position;
import io.replan.optimizer.linear.LinearModel;
import io.replan.optimizer.linear.Sum;
import io.replan.optimizer.linear.Variable;
import io.replan.optimizer.model.PlanModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The columns and balances of the spans after the horizon. All that they earn is steering. */
final class Tail {
  private final PlanModel model;
  private final List<Span> spans;
  private final Map<Position, Sum[]> changes = new LinkedHashMap<>();
  private final Map<Position, Sum> underWay = new LinkedHashMap<>();
  private final boolean goesOn;

  /** If the business goes on, the tail also sends goods that land after it. */
  Tail(PlanModel model, List<Span> spans, boolean goesOn) {
    this.goesOn = goesOn;
    this.model = model;
    this.spans = spans;
  }

  PlanModel model() {
    return model;
  }

  Span lastSpan() {
    return spans.get(spans.size() - 1);
  }

  List<Span> spans() {
    return spans;
  }

  /** A column from zero up to this much, which gains this much a unit. */
  Variable column(double most, double gain) {
    Variable column = model.linear().variable(0, most);
    model.accounts().steering().add(column, gain);
    return column;
  }

  /** What enters a position in a span less what leaves it. */
  Sum change(Position position, Span span) {
    return changes
        .computeIfAbsent(
            position, p -> Stream.generate(Sum::new).limit(spans.size()).toArray(Sum[]::new))[
        spans.indexOf(span)];
  }

  /** What is still on its way to a position when the tail ends. */
  Sum underWay(Position position) {
    return underWay.computeIfAbsent(position, p -> new Sum());
  }

  Stretch during(Span span) {
    return new During(span);
  }

  Set<Position> changing() {
    return changes.keySet();
  }

  /** The periods for which a span's closing figure stands: half of it, and half of the next. */
  double weight(Span span) {
    int next = spans.indexOf(span) + 1;
    return (span.length() + (next < spans.size() ? spans.get(next).length() : 0)) / 2.0;
  }

  /**
   * Goods cannot serve the part of a span that is over when they come; that share is carried on.
   */
  void arrive(Position position, Span arrival, Sum quantity) {
    double beyond = goesOn ? arrival.shareIn(new Span(end(), Integer.MAX_VALUE)) : 0;
    if (beyond > 0) {
      underWay(position).add(quantity, beyond);
    }
    boolean holds = model.network().stock(position) != null;
    for (int k = 0; k < spans.size(); k++) {
      Span span = spans.get(k);
      double share = arrival.shareIn(span);
      int tooLate = holds && k + 1 < spans.size() ? Math.max(0, arrival.first() - span.first()) : 0;
      double usable = 1 - (double) tooLate / span.length();
      if (share > 0) {
        change(position, span).add(quantity, share * usable);
        if (k + 1 < spans.size()) {
          change(position, spans.get(k + 1)).add(quantity, share * (1 - usable));
        }
      }
    }
  }

  private int end() {
    return lastSpan().end();
  }

  private final class During implements Stretch {
    private final Span span;

    During(Span span) {
      this.span = span;
    }

    @Override
    public LinearModel linear() {
      return model.linear();
    }

    @Override
    public Span span() {
      return span;
    }

    @Override
    public Span departures(int lead) {
      return goesOn ? span : new Span(span.first(), Math.min(span.end(), end() - lead));
    }

    @Override
    public Variable column(double most, double gain) {
      return Tail.this.column(most, gain);
    }

    @Override
    public Sum change(Position position) {
      return Tail.this.change(position, span);
    }

    @Override
    public void send(Position destination, int lead, Variable flow) {
      arrive(destination, departures(lead).later(lead), Sum.of(flow));
    }
  }
}
