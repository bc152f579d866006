package io.replan.lp;

import io.replan.lp.simplex.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjDoubleConsumer;

/** A linear or mixed-integer program to maximise: columns, rows and objective. */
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
  public Variable variable(double from, double to) {
    if (columns == lower.length) {
      lower = Arrays.copyOf(lower, 2 * columns);
      upper = Arrays.copyOf(upper, 2 * columns);
      objectiveCoefficient = Arrays.copyOf(objectiveCoefficient, 2 * columns);
      start = Arrays.copyOf(start, 2 * columns);
      caps = Arrays.copyOf(caps, 2 * columns);
      sourceOf = Arrays.copyOf(sourceOf, 2 * columns);
      scratch = new double[2 * columns];
    }
    lower[columns] = from;
    upper[columns] = to;
    sourceOf[columns] = -1;
    return new Variable(columns++);
  }

  /** An integer column. An {@link LpSolver} treats it as continuous. */
  public Variable integer(double from, double to) {
    Variable variable = variable(from, to);
    integers.set(variable.index());
    return variable;
  }

  /**
   * A column equal to min(source, cap), for a non-negative source and a positive cap. It must get a
   * positive objective coefficient and appear in no row. A source can have only one.
   */
  public Variable cappedCopy(Variable source, double cap) {
    Variable share = variable(0, cap);
    sourceOf[share.index()] = source.index();
    caps[source.index()] = cap;
    capRows.set(atMost(LinearExpression.of(share).add(source, -1), 0).index());
    return share;
  }

  /**
   * Sets a column's starting value for {@link SimplexLpSolver}; the default is zero. The start need
   * not be feasible.
   */
  public void startAt(Variable variable, double value) {
    start[variable.index()] = value;
  }

  public Constraint atMost(LinearExpression expression, double to) {
    return between(-UNLIMITED, expression, to);
  }

  public Constraint atLeast(LinearExpression expression, double from) {
    return between(from, expression, UNLIMITED);
  }

  public Constraint equal(LinearExpression expression, double amount) {
    return between(amount, expression, amount);
  }

  public Constraint between(double from, LinearExpression expression, double to) {
    int row = terms.open();
    if (row == rowLower.length) {
      rowLower = Arrays.copyOf(rowLower, 2 * row);
      rowUpper = Arrays.copyOf(rowUpper, 2 * row);
    }
    rowLower[row] = from - expression.constant();
    rowUpper[row] = to - expression.constant();
    merge(expression, (variable, factor) -> terms.add(row, variable.index(), factor));
    return new Constraint(row);
  }

  /** Adds an expression to the objective. */
  public void maximise(LinearExpression expression) {
    for (int term = 0; term < expression.size(); term++) {
      objectiveCoefficient[expression.variable(term).index()] += expression.factor(term);
    }
    offset += expression.constant();
  }

  /** Subtracts an expression from the objective, so a solution's objective is the negated cost. */
  public void minimise(LinearExpression expression) {
    maximise(expression.times(-1));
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

  public double objectiveCoefficient(Variable variable) {
    return objectiveCoefficient[variable.index()];
  }

  /** An upper bound on the objective from the column bounds alone, ignoring all rows. */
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

  /** The source of a {@link #cappedCopy}, or −1 for any other column. */
  int sourceOf(int column) {
    return sourceOf[column];
  }

  /** The cap of this column's {@link #cappedCopy}, or zero if it has none. */
  double capOf(int column) {
    return caps[column];
  }

  boolean definesCap(int row) {
    return capRows.get(row);
  }

  boolean isInteger(int column) {
    return integers.get(column);
  }

  /** Passes each column of an expression to a consumer once, with its coefficients added up. */
  void merge(LinearExpression expression, ObjDoubleConsumer<Variable> consumer) {
    for (int term = 0; term < expression.size(); term++) {
      scratch[expression.variable(term).index()] += expression.factor(term);
    }
    for (int term = 0; term < expression.size(); term++) {
      Variable variable = expression.variable(term);
      if (scratch[variable.index()] != 0) {
        consumer.accept(variable, scratch[variable.index()]);
        scratch[variable.index()] = 0;
      }
    }
  }
}
