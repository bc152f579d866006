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
  private final List<Span> buckets;
  private final Map<Position, Sum[]> netInflows = new LinkedHashMap<>();
  private final Map<Position, Sum> underWay = new LinkedHashMap<>();
  private final boolean businessContinues;

  /** If the business goes on, the tail also sends goods that land after it. */
  Tail(PlanModel model, List<Span> spans, boolean goesOn) {
    this.businessContinues = goesOn;
    this.model = model;
    this.buckets = spans;
  }

  PlanModel model() {
    return model;
  }

  Span lastBucket() {
    return buckets.get(buckets.size() - 1);
  }

  List<Span> buckets() {
    return buckets;
  }

  /** A column from zero up to this much, which gains this much a unit. */
  Variable column(double most, double gain) {
    Variable column = model.linear().variable(0, most);
    model.objectiveTerms().adjustments().add(column, gain);
    return column;
  }

  /** What enters a position in a span less what leaves it. */
  Sum netInflow(Position position, Span span) {
    return netInflows
        .computeIfAbsent(
            position, p -> Stream.generate(Sum::new).limit(buckets.size()).toArray(Sum[]::new))[
        buckets.indexOf(span)];
  }

  /** What is still on its way to a position when the tail ends. */
  Sum underWay(Position position) {
    return underWay.computeIfAbsent(position, p -> new Sum());
  }

  Stretch during(Span span) {
    return new During(span);
  }

  Set<Position> positionsWithFlow() {
    return netInflows.keySet();
  }

  /** The periods for which a span's closing figure stands: half of it, and half of the next. */
  double weight(Span span) {
    int next = buckets.indexOf(span) + 1;
    return (span.length() + (next < buckets.size() ? buckets.get(next).length() : 0)) / 2.0;
  }

  /**
   * Goods cannot serve the part of a span that is over when they come; that share is carried on.
   */
  void arrive(Position position, Span arrival, Sum quantity) {
    double beyond = businessContinues ? arrival.shareIn(new Span(end(), Integer.MAX_VALUE)) : 0;
    if (beyond > 0) {
      underWay(position).add(quantity, beyond);
    }
    boolean holds = model.network().stock(position) != null;
    for (int k = 0; k < buckets.size(); k++) {
      Span span = buckets.get(k);
      double share = arrival.shareIn(span);
      int tooLate = holds && k + 1 < buckets.size() ? Math.max(0, arrival.first() - span.first()) : 0;
      double usable = 1 - (double) tooLate / span.length();
      if (share > 0) {
        netInflow(position, span).add(quantity, share * usable);
        if (k + 1 < buckets.size()) {
          netInflow(position, buckets.get(k + 1)).add(quantity, share * (1 - usable));
        }
      }
    }
  }

  private int end() {
    return lastBucket().end();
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
    public Span bucket() {
      return span;
    }

    @Override
    public Span departures(int lead) {
      return businessContinues ? span : new Span(span.first(), Math.min(span.end(), end() - lead));
    }

    @Override
    public Variable column(double most, double gain) {
      return Tail.this.column(most, gain);
    }

    @Override
    public Sum netInflow(Position position) {
      return Tail.this.netInflow(position, span);
    }

    @Override
    public void send(Position destination, int lead, Variable flow) {
      arrive(destination, departures(lead).later(lead), Sum.of(flow));
    }
  }
}
