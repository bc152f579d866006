package io.replan.optimizer.ongoing;

import io.replan.core.network.Position;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;
import io.replan.optimizer.model.PlanModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The columns and balances of the spans after the horizon. All that they earn is steering. */
final class HorizonTail {
  private final PlanModel model;
  private final List<HorizonTailBucket> buckets;
  private final Map<Position, LinearExpression[]> netInflows = new LinkedHashMap<>();
  private final Map<Position, LinearExpression> underWay = new LinkedHashMap<>();
  private final boolean businessContinues;

  /** If the business goes on, the tail also sends goods that land after it. */
  HorizonTail(PlanModel model, List<HorizonTailBucket> spans, boolean goesOn) {
    this.businessContinues = goesOn;
    this.model = model;
    this.buckets = spans;
  }

  PlanModel model() {
    return model;
  }

  HorizonTailBucket lastBucket() {
    return buckets.get(buckets.size() - 1);
  }

  List<HorizonTailBucket> buckets() {
    return buckets;
  }

  /** A column from zero up to this much, which gains this much a unit. */
  Variable column(double most, double gain) {
    Variable column = model.linear().variable(0, most);
    model.objectiveTerms().adjustments().add(column, gain);
    return column;
  }

  /** What enters a position in a span less what leaves it. */
  LinearExpression netInflow(Position position, HorizonTailBucket span) {
    return netInflows
        .computeIfAbsent(
            position,
            p ->
                Stream.generate(LinearExpression::new)
                    .limit(buckets.size())
                    .toArray(LinearExpression[]::new))[buckets.indexOf(span)];
  }

  /** What is still on its way to a position when the tail ends. */
  LinearExpression underWay(Position position) {
    return underWay.computeIfAbsent(position, p -> new LinearExpression());
  }

  SteadyFlowBlock during(HorizonTailBucket span) {
    return new BucketBlock(span);
  }

  Set<Position> positionsWithFlow() {
    return netInflows.keySet();
  }

  /** The periods for which a span's closing figure stands: half of it, and half of the next. */
  double weight(HorizonTailBucket span) {
    int next = buckets.indexOf(span) + 1;
    return (span.length() + (next < buckets.size() ? buckets.get(next).length() : 0)) / 2.0;
  }

  /**
   * Goods cannot serve the part of a span that is over when they come; that share is carried on.
   */
  void arrive(Position position, HorizonTailBucket arrival, LinearExpression quantity) {
    double beyond =
        businessContinues ? arrival.shareIn(new HorizonTailBucket(end(), Integer.MAX_VALUE)) : 0;
    if (beyond > 0) {
      underWay(position).add(quantity, beyond);
    }
    boolean holds = model.network().stock(position) != null;
    for (int k = 0; k < buckets.size(); k++) {
      HorizonTailBucket span = buckets.get(k);
      double share = arrival.shareIn(span);
      int tooLate =
          holds && k + 1 < buckets.size() ? Math.max(0, arrival.first() - span.first()) : 0;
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

  private final class BucketBlock implements SteadyFlowBlock {
    private final HorizonTailBucket span;

    BucketBlock(HorizonTailBucket span) {
      this.span = span;
    }

    @Override
    public LinearModel linear() {
      return model.linear();
    }

    @Override
    public HorizonTailBucket bucket() {
      return span;
    }

    @Override
    public HorizonTailBucket departures(int lead) {
      return businessContinues
          ? span
          : new HorizonTailBucket(span.first(), Math.min(span.end(), end() - lead));
    }

    @Override
    public Variable column(double most, double gain) {
      return HorizonTail.this.column(most, gain);
    }

    @Override
    public LinearExpression netInflow(Position position) {
      return HorizonTail.this.netInflow(position, span);
    }

    @Override
    public void send(Position destination, int lead, Variable flow) {
      arrive(destination, departures(lead).later(lead), LinearExpression.of(flow));
    }
  }
}
