package io.replan.simulator.statistics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ordinary least squares with an intercept, by Gram-Schmidt. A predictor is dropped if it is
 * collinear with earlier ones, or would leave no residual degree of freedom.
 */
public final class LinearRegression {
  private static final double COLLINEARITY_TOLERANCE = 1e-12;

  /**
   * The fit to one response.
   *
   * @param slopes one per predictor; NaN if it was dropped
   * @param rSquared the share of the response's variance that the fit explains
   */
  public record Fit(List<Double> slopes, double rSquared) {}

  /**
   * A predictor's component orthogonal to earlier ones, and its coefficients in terms of all
   * predictors.
   */
  private record Axis(int predictor, List<Double> direction, List<Double> coefficients) {}

  private final int predictors;
  private final List<Axis> axes = new ArrayList<>();

  /** Each predictor has a value for every observation. */
  public LinearRegression(List<List<Double>> columns) {
    predictors = columns.size();
    for (int i = 0; i < predictors && axes.size() + 2 < columns.get(i).size(); i++) {
      List<Double> direction = centred(columns.get(i));
      List<Double> coefficients = new ArrayList<>(Collections.nCopies(predictors, 0.0));
      coefficients.set(i, 1.0);
      for (Axis axis : axes) {
        double along = along(direction, axis);
        direction = plus(direction, -along, axis.direction());
        coefficients = plus(coefficients, -along, axis.coefficients());
      }
      if (dot(direction, direction)
          > COLLINEARITY_TOLERANCE * dot(columns.get(i), columns.get(i))) {
        axes.add(new Axis(i, direction, coefficients));
      }
    }
  }

  public boolean uses(int predictor) {
    return axes.stream().anyMatch(axis -> axis.predictor() == predictor);
  }

  public Fit fit(List<Double> response) {
    List<Double> spread = centred(response);
    List<Double> slopes =
        IntStream.range(0, predictors).mapToObj(i -> uses(i) ? 0 : Double.NaN).toList();
    double explained = 0;
    for (Axis axis : axes) {
      double along = along(spread, axis);
      slopes = plus(slopes, along, axis.coefficients());
      explained += along * dot(spread, axis.direction());
    }
    return new Fit(slopes, explained / dot(spread, spread));
  }

  private static double along(List<Double> vector, Axis axis) {
    return dot(vector, axis.direction()) / dot(axis.direction(), axis.direction());
  }

  private static List<Double> centred(List<Double> values) {
    double mean = values.stream().mapToDouble(x -> x).average().orElse(0);
    return values.stream().map(x -> x - mean).toList();
  }

  private static List<Double> plus(List<Double> a, double factor, List<Double> b) {
    return IntStream.range(0, a.size()).mapToObj(i -> a.get(i) + factor * b.get(i)).toList();
  }

  private static double dot(List<Double> a, List<Double> b) {
    return IntStream.range(0, a.size()).mapToDouble(i -> a.get(i) * b.get(i)).sum();
  }
}
