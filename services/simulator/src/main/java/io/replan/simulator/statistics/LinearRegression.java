package io.replan.simulator.statistics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Least squares with an intercept, by Gram-Schmidt. A predictor is left out if it adds nothing to
 * those before it, or if it would leave too few observations to miss the fit.
 */
public final class LinearRegression {
  private static final double COLLINEARITY_TOLERANCE = 1e-12;

  /**
   * The fit to one response.
   *
   * @param slopes one for each predictor; not a number where it was left out
   * @param rSquared R², the share of the response's variance that the fit explains
   */
  public record Fit(List<Double> slopes, double rSquared) {}

  /** What is new in a predictor, and that as a combination of all the predictors. */
  private record Axis(int predictor, List<Double> direction, List<Double> coefficients) {}

  private final int predictors;
  private final List<Axis> axes = new ArrayList<>();

  /** Each predictor has a value for every observation. */
  public LinearRegression(List<List<Double>> columns) {
    predictors = columns.size();
    for (int i = 0; i < predictors && axes.size() + 2 < columns.get(i).size(); i++) {
      List<Double> direction = centred(columns.get(i));
      List<Double> recipe = new ArrayList<>(Collections.nCopies(predictors, 0.0));
      recipe.set(i, 1.0);
      for (Axis axis : axes) {
        double along = along(direction, axis);
        direction = plus(direction, -along, axis.direction());
        recipe = plus(recipe, -along, axis.coefficients());
      }
      if (dot(direction, direction)
          > COLLINEARITY_TOLERANCE * dot(columns.get(i), columns.get(i))) {
        axes.add(new Axis(i, direction, recipe));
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
