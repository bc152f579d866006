package io.replan.lp;

import java.util.Arrays;

/** A linear expression. Each {@code add} changes it in place and returns it. */
public final class LinearExpression {
  private int[] columns = new int[4];
  private double[] factors = new double[4];
  private int size;
  private double constant;

  public static LinearExpression of(Variable variable) {
    return variable.times(1);
  }

  public LinearExpression add(Variable variable) {
    return add(variable, 1);
  }

  public LinearExpression add(Variable variable, double factor) {
    append(variable.index(), factor);
    return this;
  }

  public LinearExpression add(LinearExpression other) {
    return add(other, 1);
  }

  public LinearExpression add(LinearExpression other, double factor) {
    for (int term = 0, terms = other.size; term < terms; term++) {
      append(other.columns[term], other.factors[term] * factor);
    }
    return add(other.constant * factor);
  }

  public LinearExpression add(double amount) {
    constant += amount;
    return this;
  }

  /** A scaled copy; this expression is unchanged. */
  public LinearExpression times(double factor) {
    return new LinearExpression().add(this, factor);
  }

  /** The number of terms. A variable that was added twice counts twice. */
  public int size() {
    return size;
  }

  public Variable variable(int term) {
    return new Variable(columns[term]);
  }

  public double factor(int term) {
    return factors[term];
  }

  public double constant() {
    return constant;
  }

  private void append(int column, double factor) {
    if (factor == 0) {
      return;
    }
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      factors = Arrays.copyOf(factors, 2 * size);
    }
    columns[size] = column;
    factors[size++] = factor;
  }
}
