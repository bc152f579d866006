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

/**
 * The columns and balances of the buckets after the horizon. What they earn counts as an adjustment
 * to the objective, not as profit.
 */
final class HorizonTail {
  private final PlanModel model;
  private final List<HorizonTailBucket> buckets;
  private final Map<Position, LinearExpression[]> netInflows = new LinkedHashMap<>();
  private final Map<Position, LinearExpression> inTransit = new LinkedHashMap<>();
  private final boolean businessContinues;

  /** If the business continues, the tail may also send goods that arrive after its end. */
  HorizonTail(PlanModel model, List<HorizonTailBucket> buckets, boolean businessContinues) {
    this.businessContinues = businessContinues;
    this.model = model;
    this.buckets = buckets;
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

  /** Adds a non-negative column with this upper bound and objective coefficient. */
  Variable column(double upper, double unitValue) {
    Variable column = model.linear().variable(0, upper);
    model.objectiveTerms().adjustments().add(column, unitValue);
    return column;
  }

  /** A position's inflow less its outflow in a bucket. */
  LinearExpression netInflow(Position position, HorizonTailBucket bucket) {
    return netInflows
        .computeIfAbsent(
            position,
            p ->
                Stream.generate(LinearExpression::new)
                    .limit(buckets.size())
                    .toArray(LinearExpression[]::new))[buckets.indexOf(bucket)];
  }

  /** The goods still in transit to a position when the tail ends. */
  LinearExpression inTransit(Position position) {
    return inTransit.computeIfAbsent(position, p -> new LinearExpression());
  }

  SteadyFlowBlock during(HorizonTailBucket bucket) {
    return new BucketBlock(bucket);
  }

  Set<Position> positionsWithFlow() {
    return netInflows.keySet();
  }

  /** The periods that a bucket's closing stock stands for, by the trapezoidal rule. */
  double weight(HorizonTailBucket bucket) {
    int next = buckets.indexOf(bucket) + 1;
    return (bucket.length() + (next < buckets.size() ? buckets.get(next).length() : 0)) / 2.0;
  }

  /**
   * Spreads an arrival over the buckets that it overlaps. Goods cannot serve the part of a bucket
   * before they arrive, so that share of them is moved to the next bucket.
   */
  void arrive(Position position, HorizonTailBucket arrival, LinearExpression quantity) {
    double beyond =
        businessContinues ? arrival.shareIn(new HorizonTailBucket(end(), Integer.MAX_VALUE)) : 0;
    if (beyond > 0) {
      inTransit(position).add(quantity, beyond);
    }
    boolean holds = model.network().stock(position) != null;
    for (int k = 0; k < buckets.size(); k++) {
      HorizonTailBucket bucket = buckets.get(k);
      double share = arrival.shareIn(bucket);
      int tooLate =
          holds && k + 1 < buckets.size() ? Math.max(0, arrival.first() - bucket.first()) : 0;
      double usable = 1 - (double) tooLate / bucket.length();
      if (share > 0) {
        netInflow(position, bucket).add(quantity, share * usable);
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
    private final HorizonTailBucket bucket;

    BucketBlock(HorizonTailBucket bucket) {
      this.bucket = bucket;
    }

    @Override
    public LinearModel linear() {
      return model.linear();
    }

    @Override
    public HorizonTailBucket bucket() {
      return bucket;
    }

    @Override
    public HorizonTailBucket departures(int lead) {
      return businessContinues
          ? bucket
          : new HorizonTailBucket(bucket.first(), Math.min(bucket.end(), end() - lead));
    }

    @Override
    public Variable column(double upper, double unitValue) {
      return HorizonTail.this.column(upper, unitValue);
    }

    @Override
    public LinearExpression netInflow(Position position) {
      return HorizonTail.this.netInflow(position, bucket);
    }

    @Override
    public void send(Position destination, int lead, Variable flow) {
      arrive(destination, departures(lead).later(lead), LinearExpression.of(flow));
    }
  }
}
