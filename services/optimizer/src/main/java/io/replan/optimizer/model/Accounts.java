package io.replan.optimizer.model;

import io.replan.optimizer.linear.LinearModel;
import io.replan.optimizer.linear.Solution;
import io.replan.optimizer.linear.Sum;
import io.replan.optimizer.linear.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The parts of what is maximised, kept apart so that each can be reported on its own. */
public final class Accounts {
  /** A column that says by how much a commitment is missed, and how much a unit of that weighs. */
  public record Miss(Variable amount, double weight) {}

  private final Sum profit = new Sum();
  private final Sum steering = new Sum();
  private final Sum ties = new Sum();
  private final List<Miss> misses = new ArrayList<>();
  private double missPrice;

  /** Revenue less costs, as the profit statement has them. */
  public Sum profit() {
    return profit;
  }

  /** What is in the objective and not in profit: credits, less band penalties and change costs. */
  public Sum steering() {
    return steering;
  }

  /** Amounts too small to matter, which choose among equal plans. They are not reported. */
  public Sum ties() {
    return ties;
  }

  public List<Miss> misses() {
    return Collections.unmodifiableList(misses);
  }

  /** The price of missing a commitment by one unit: more than any unit can earn or cost. */
  public double missPrice() {
    return missPrice;
  }

  /** The objective that a plan reports. */
  public double objective(Solution solution) {
    return solution.value(profit) + solution.value(steering);
  }

  /** The price of the commitments that are missed. */
  public double missed(Solution solution) {
    double units = 0;
    for (Miss miss : misses) {
      units += miss.weight() * Math.max(0, solution.value(miss.amount()));
    }
    return missPrice * units;
  }

  /** What plans are ranked by. */
  public double merit(Solution solution) {
    return objective(solution) - missed(solution);
  }

  void add(Miss miss) {
    misses.add(miss);
  }

  /** Writes the objective, given the cost of the dearest smallest order. */
  void close(LinearModel linear, double dearestLot, int periods) {
    linear.maximise(profit);
    linear.maximise(steering);
    linear.maximise(ties);
    double dearest = dearestLot;
    for (int column = 0; column < linear.columns(); column++) {
      dearest = Math.max(dearest, Math.abs(linear.gain(new Variable(column))));
    }
    missPrice = (10 + 2.0 * periods) * dearest;
    misses.forEach(miss -> linear.minimise(miss.amount().times(missPrice * miss.weight())));
  }
}
