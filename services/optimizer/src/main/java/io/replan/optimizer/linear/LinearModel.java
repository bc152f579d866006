package io.replan.optimizer.linear;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Columns, rows and an objective to maximise. It holds no native memory. */
public final class LinearModel {
  public static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final List<MPConstraintProto> rows = new ArrayList<>();
  private final BitSet integers = new BitSet();
  private double[] lower = new double[64];
  private double[] upper = new double[64];
  private double[] gain = new double[64];
  private double[] scratch = new double[64];
  private int columns;
  private double offset;

  /** A continuous column. */
  public Variable variable(double least, double most) {
    if (columns == lower.length) {
      lower = Arrays.copyOf(lower, 2 * columns);
      upper = Arrays.copyOf(upper, 2 * columns);
      gain = Arrays.copyOf(gain, 2 * columns);
      scratch = new double[2 * columns];
    }
    lower[columns] = least;
    upper[columns] = most;
    return new Variable(columns++);
  }

  /** A column that {@link BranchAndBound} keeps whole and {@link LinearProgram} does not. */
  public Variable integer(double least, double most) {
    Variable variable = variable(least, most);
    integers.set(variable.index());
    return variable;
  }

  public Constraint atMost(Sum sum, double most) {
    return between(-UNLIMITED, sum, most);
  }

  public Constraint atLeast(Sum sum, double least) {
    return between(least, sum, UNLIMITED);
  }

  public Constraint equal(Sum sum, double amount) {
    return between(amount, sum, amount);
  }

  public Constraint between(double least, Sum sum, double most) {
    rows.add(row(least, sum, most));
    return new Constraint(rows.size() - 1);
  }

  /** Adds to what is maximised. */
  public void maximise(Sum sum) {
    for (int term = 0; term < sum.size(); term++) {
      gain[sum.variable(term).index()] += sum.factor(term);
    }
    offset += sum.constant();
  }

  /** Takes from what is maximised, so that a solution's objective is the negated cost. */
  public void minimise(Sum sum) {
    maximise(sum.times(-1));
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows.size();
  }

  public double lower(Variable variable) {
    return lower[variable.index()];
  }

  public double upper(Variable variable) {
    return upper[variable.index()];
  }

  /** A column's coefficient in the objective. */
  public double gain(Variable variable) {
    return gain[variable.index()];
  }

  /** The objective with every column at its better bound and no row heeded. */
  public double looseBound() {
    double bound = offset;
    for (int column = 0; column < columns; column++) {
      if (gain[column] != 0) {
        bound += gain[column] * (gain[column] > 0 ? upper[column] : lower[column]);
      }
    }
    return bound;
  }

  /** A row with the terms of each column merged, as the solvers demand. */
  MPConstraintProto row(double least, Sum sum, double most) {
    MPConstraintProto.Builder row =
        MPConstraintProto.newBuilder()
            .setLowerBound(least - sum.constant())
            .setUpperBound(most - sum.constant());
    for (int term = 0; term < sum.size(); term++) {
      scratch[sum.variable(term).index()] += sum.factor(term);
    }
    for (int term = 0; term < sum.size(); term++) {
      int column = sum.variable(term).index();
      if (scratch[column] != 0) {
        row.addVarIndex(column).addCoefficient(scratch[column]);
        scratch[column] = 0;
      }
    }
    return row.build();
  }

  MPModelProto.Builder toProto(boolean whole) {
    MPModelProto.Builder proto =
        MPModelProto.newBuilder().setMaximize(true).setObjectiveOffset(offset);
    for (int column = 0; column < columns; column++) {
      proto.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(lower[column])
              .setUpperBound(upper[column])
              .setObjectiveCoefficient(gain[column])
              .setIsInteger(whole && integers.get(column)));
    }
    return proto.addAllConstraint(rows);
  }
}
