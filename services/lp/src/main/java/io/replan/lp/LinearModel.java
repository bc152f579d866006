package io.replan.lp;

import io.replan.lp.simplex.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjDoubleConsumer;

/** Columns, rows and an objective to maximise. It holds no native memory. */
public final class LinearModel {
  public static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final SparseMatrix terms = new SparseMatrix();
  private final BitSet capRows = new BitSet();
  private final BitSet integers = new BitSet();
  private double[] lower = new double[64];
  private double[] upper = new double[64];
  private double[] objectiveCoefficient = new double[64];
  private double[] scratch = new double[64];
  private double[] start = new double[64];
  private double[] caps = new double[64];
  private int[] sourceOf = new int[64];
  private double[] rowLower = new double[64];
  private double[] rowUpper = new double[64];
  private int columns;
  private double offset;

  /** A continuous column. */
  public Variable variable(double least, double most) {
    if (columns == lower.length) {
      lower = Arrays.copyOf(lower, 2 * columns);
      upper = Arrays.copyOf(upper, 2 * columns);
      objectiveCoefficient = Arrays.copyOf(objectiveCoefficient, 2 * columns);
      start = Arrays.copyOf(start, 2 * columns);
      caps = Arrays.copyOf(caps, 2 * columns);
      sourceOf = Arrays.copyOf(sourceOf, 2 * columns);
      scratch = new double[2 * columns];
    }
    lower[columns] = least;
    upper[columns] = most;
    sourceOf[columns] = -1;
    return new Variable(columns++);
  }

  /** A column that {@link BranchAndBound} keeps whole and {@link GlopLpSolver} does not. */
  public Variable integer(double least, double most) {
    Variable variable = variable(least, most);
    integers.set(variable.index());
    return variable;
  }

  /**
   * A column for the lesser of a column that is never negative and a positive cap. It must be given
   * a positive gain and be in no row, and a column can have only one.
   */
  public Variable cappedCopy(Variable source, double cap) {
    Variable share = variable(0, cap);
    sourceOf[share.index()] = source.index();
    caps[source.index()] = cap;
    capRows.set(atMost(LinearExpression.of(share).add(source, -1), 0).index());
    return share;
  }

  /**
   * Says where a {@link SimplexLpSolver} begins, if not at zero. The nearer the optimum, the
   * sooner.
   */
  public void startAt(Variable variable, double value) {
    start[variable.index()] = value;
  }

  public Constraint atMost(LinearExpression sum, double most) {
    return between(-UNLIMITED, sum, most);
  }

  public Constraint atLeast(LinearExpression sum, double least) {
    return between(least, sum, UNLIMITED);
  }

  public Constraint equal(LinearExpression sum, double amount) {
    return between(amount, sum, amount);
  }

  public Constraint between(double from, LinearExpression sum, double to) {
    int row = terms.open();
    if (row == rowLower.length) {
      rowLower = Arrays.copyOf(rowLower, 2 * row);
      rowUpper = Arrays.copyOf(rowUpper, 2 * row);
    }
    rowLower[row] = from - sum.constant();
    rowUpper[row] = to - sum.constant();
    merge(sum, (variable, factor) -> terms.add(row, variable.index(), factor));
    return new Constraint(row);
  }

  /** Adds to what is maximised. */
  public void maximise(LinearExpression sum) {
    for (int term = 0; term < sum.size(); term++) {
      objectiveCoefficient[sum.variable(term).index()] += sum.factor(term);
    }
    offset += sum.constant();
  }

  /** Takes from what is maximised, so that a solution's objective is the negated cost. */
  public void minimise(LinearExpression sum) {
    maximise(sum.times(-1));
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return terms.lines();
  }

  public double lower(Variable variable) {
    return lower[variable.index()];
  }

  public double upper(Variable variable) {
    return upper[variable.index()];
  }

  /** A column's coefficient in the objective. */
  public double objectiveCoefficient(Variable variable) {
    return objectiveCoefficient[variable.index()];
  }

  /** The objective with every column at its better bound and no row heeded. */
  public double trivialBound() {
    double bound = offset;
    for (int column = 0; column < columns; column++) {
      if (objectiveCoefficient[column] != 0) {
        bound +=
            objectiveCoefficient[column]
                * (objectiveCoefficient[column] > 0 ? upper[column] : lower[column]);
      }
    }
    return bound;
  }

  SparseMatrix terms() {
    return terms;
  }

  double rowLower(int row) {
    return rowLower[row];
  }

  double rowUpper(int row) {
    return rowUpper[row];
  }

  double offset() {
    return offset;
  }

  double start(int column) {
    return start[column];
  }

  /** The column of which this one is the share {@link #cappedCopy} a cap, or −1. */
  int sourceOf(int column) {
    return sourceOf[column];
  }

  /** The cap up to which another column follows this one, or zero. */
  double capOf(int column) {
    return caps[column];
  }

  boolean definesCap(int row) {
    return capRows.get(row);
  }

  boolean isInteger(int column) {
    return integers.get(column);
  }

  /** Gives each column of a sum once, with its factors added up. */
  void merge(LinearExpression sum, ObjDoubleConsumer<Variable> taker) {
    for (int term = 0; term < sum.size(); term++) {
      scratch[sum.variable(term).index()] += sum.factor(term);
    }
    for (int term = 0; term < sum.size(); term++) {
      Variable variable = sum.variable(term);
      if (scratch[variable.index()] != 0) {
        taker.accept(variable, scratch[variable.index()]);
        scratch[variable.index()] = 0;
      }
    }
  }
}
