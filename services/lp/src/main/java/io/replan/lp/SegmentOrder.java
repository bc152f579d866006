package io.replan.lp;

import io.replan.lp.simplex.PiecewiseLinearCosts;
import io.replan.lp.simplex.SparseMatrix;

/**
 * Converts between an aggregated variable and its parts (see {@link ColumnAggregation}). Sorted by
 * slope, the parts are the segments of the variable's convex cost function. They fill in that
 * order, so at most one is strictly between its bounds.
 */
final class SegmentOrder {
  private final LinearModel model;
  private final BoundsAndCosts terms;
  private final SparseMatrix parts;

  /** The entries of {@code parts}, each variable's in the order of filling. */
  private final int[] order;

  private final double[] empty;
  private final double[] full;
  private final double[] slope;

  SegmentOrder(LinearModel model, BoundsAndCosts terms, SparseMatrix parts) {
    this.model = model;
    this.terms = terms;
    this.parts = parts;
    int size = 0;
    for (int variable = 0; variable < parts.lines(); variable++) {
      size = Math.max(size, parts.end(variable));
    }
    order = new int[size];
    empty = new double[size];
    full = new double[size];
    slope = new double[size];
  }

  /** Rebuilds a variable's cost function from its parts. False if it has no minimum. */
  boolean buildCost(int variable, PiecewiseLinearCosts costs) {
    int start = parts.start(variable);
    int end = parts.end(variable);
    for (int entry = start; entry < end; entry++) {
      readPart(entry);
      int place = entry;
      for (; place > start && before(entry, order[place - 1]); place--) {
        order[place] = order[place - 1];
      }
      order[place] = entry;
    }
    int from = firstMovable(start, end);
    double reached = level(start, from, end);
    if (Double.isNaN(reached) || reached == LinearModel.UNLIMITED) {
      return false;
    }
    costs.begin(variable, reached);
    boolean extended = false;
    for (int place = from; place < end && reached < LinearModel.UNLIMITED; place++) {
      if (full[order[place]] > empty[order[place]]) {
        reached = Math.max(reached, level(start, place + 1, end));
        costs.extend(variable, reached, slope[order[place]]);
        extended = true;
      }
    }
    if (!extended) {
      costs.extend(variable, reached, 0);
    }
    return true;
  }

  /** Splits a variable's value among its parts, and adds each share to its column. */
  void disaggregate(int variable, double value, double[] columns) {
    int start = parts.start(variable);
    int end = parts.end(variable);
    int partly = firstMovable(start, end);
    while (partly < end - 1 && level(start, partly + 1, end) < value) {
      partly++;
    }
    double rest = value;
    for (int place = start; place < end; place++) {
      if (place != partly) {
        double amount = place < partly ? full[order[place]] : empty[order[place]];
        rest -= amount;
        assign(order[place], amount, columns);
      }
    }
    int entry = order[partly];
    assign(entry, Math.max(empty[entry], Math.min(full[entry], rest)), columns);
  }

  private void assign(int entry, double amount, double[] columns) {
    int part = parts.index(entry);
    if (part < columns.length) {
      columns[part] += amount / parts.value(entry);
      if (model.sourceOf(part) >= 0) {
        columns[model.sourceOf(part)] += amount / parts.value(entry);
      }
    }
  }

  /**
   * Reads a part's range and slope, in units of the aggregated variable. A capped copy stands for
   * its source up to the cap, and the source's own part for the rest.
   */
  private void readPart(int entry) {
    int part = parts.index(entry);
    double lower;
    double upper;
    double objective = 0;
    if (part >= terms.columns()) {
      lower = terms.rowLower[part - terms.columns()];
      upper = terms.rowUpper[part - terms.columns()];
    } else if (model.sourceOf(part) >= 0) {
      int source = model.sourceOf(part);
      lower = Math.min(terms.lower[source], terms.upper[part]);
      upper = Math.min(terms.upper[source], terms.upper[part]);
      objective = terms.objective[source] + terms.objective[part];
    } else {
      double cap = model.capOf(part);
      lower = cap > 0 ? Math.max(0, terms.lower[part] - cap) : terms.lower[part];
      upper = cap > 0 ? Math.max(0, terms.upper[part] - cap) : terms.upper[part];
      objective = terms.objective[part];
    }
    double factor = parts.value(entry);
    empty[entry] = factor * (factor > 0 ? lower : upper);
    full[entry] = factor * (factor > 0 ? upper : lower);
    slope[entry] = -objective / factor;
  }

  private boolean before(int one, int other) {
    return slope[one] < slope[other] || (slope[one] == slope[other] && unboundedBelow(one));
  }

  private boolean unboundedBelow(int entry) {
    return empty[entry] == -LinearModel.UNLIMITED;
  }

  /** The first part that can move. Parts cheaper than one with no lower bound are always full. */
  private int firstMovable(int start, int end) {
    int place = end - 1;
    while (place > start && !unboundedBelow(order[place])) {
      place--;
    }
    return place;
  }

  /** The variable's value with the parts before a place full and the others empty. */
  private double level(int start, int place, int end) {
    double level = 0;
    for (int k = start; k < end; k++) {
      level += k < place ? full[order[k]] : empty[order[k]];
    }
    return level;
  }
}
