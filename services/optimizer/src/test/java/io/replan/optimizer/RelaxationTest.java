package io.replan.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.optimizer.linear.Deadline;
import io.replan.optimizer.linear.GlopLpSolver;
import io.replan.optimizer.linear.LinearExpression;
import io.replan.optimizer.linear.LinearModel;
import io.replan.optimizer.linear.SimplexLpSolver;
import io.replan.optimizer.linear.Solution;
import io.replan.optimizer.linear.Variable;
import io.replan.optimizer.rules.Formulation;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The simplex method against GLOP, which shares no code with it. */
class RelaxationTest {
  @Property(tries = 150, seed = "11")
  void agreesWithGlopOnRandomNetworksAsBoundsAndGainsChange(@ForAll long seed) {
    agreeThroughChanges(Formulation.of(RandomProblemGenerator.of(seed).problem()).linear(), seed);
  }

  @Property(tries = 500, seed = "12")
  void agreesWithGlopOnAnyProgramWhetherOrNotItHasAnOptimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearModel model = new LinearModel();
    int columns = random.nextInt(1, 30);
    for (int column = 0; column < columns; column++) {
      double least = random.nextInt(12) == 0 ? -LinearModel.UNLIMITED : -random.nextInt(3);
      double most = random.nextInt(6) == 0 ? LinearModel.UNLIMITED : random.nextInt(9);
      model.maximise(model.variable(least, most).times(random.nextInt(-4, 5)));
      model.startAt(new Variable(column), random.nextInt(4));
    }
    for (int rows = random.nextInt(20); rows > 0; rows--) {
      LinearExpression sum = new LinearExpression();
      for (int terms = random.nextInt(1, 6); terms > 0; terms--) {
        sum.add(new Variable(random.nextInt(columns)), random.nextInt(-3, 4));
      }
      double least = random.nextBoolean() ? -LinearModel.UNLIMITED : -random.nextInt(2);
      model.between(least, sum, random.nextInt(3));
    }
    agreeThroughChanges(model, seed);
  }

  @Test
  void aCappedColumnEarnsOnlyUpToItsCap() {
    LinearModel model = new LinearModel();
    Variable order = model.variable(0, 10);
    Variable kept = model.cappedCopy(order, 4);
    model.maximise(order.times(-1).add(kept, 2));
    SimplexLpSolver relaxation = new SimplexLpSolver(model);

    assertThat(relaxation.solve(Deadline.never()).orElseThrow().value(order)).isEqualTo(4);
    relaxation.fix(order, 7);
    assertThat(relaxation.solve(Deadline.never()).orElseThrow().objective()).isEqualTo(1);
    relaxation.fix(order, 3);
    assertThat(relaxation.solve(Deadline.never()).orElseThrow().value(kept)).isEqualTo(3);
  }

  @Property(tries = 3, seed = "13")
  void inBlocksItKeepsSharedLimitsAndBracketsTheOptimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearModel model = new LinearModel();
    List<LinearExpression> bought = Stream.generate(LinearExpression::new).limit(20).toList();
    for (int item = 0; item < 650; item++) {
      LinearExpression opening = new LinearExpression();
      double price = random.nextDouble(2, 9);
      for (LinearExpression period : bought) {
        Variable order = model.variable(0, LinearModel.UNLIMITED);
        Variable sale = model.variable(0, random.nextInt(20));
        Variable stock = model.variable(0, LinearModel.UNLIMITED);
        model.equal(opening.add(order).add(sale, -1).add(stock, -1), 0);
        model.maximise(sale.times(price).add(order, -1).add(stock, -0.1));
        period.add(order);
        opening = LinearExpression.of(stock);
      }
    }
    bought.forEach(period -> model.atMost(period, 5000));
    SimplexLpSolver inBlocks = new SimplexLpSolver(model);
    inBlocks.decompose();

    Solution found = inBlocks.solveWithBound(Deadline.never(), 0.001).orElseThrow();

    try (GlopLpSolver glop = new GlopLpSolver(model)) {
      double optimum = glop.solve(Deadline.never()).orElseThrow().objective();
      assertThat(found.objective()).isBetween(0.99 * optimum, optimum + 1e-3);
      assertThat(found.bound()).isBetween(optimum - 1e-3, 1.01 * optimum);
    }
    assertThat(bought).allMatch(period -> found.value(period) <= 5000 + 1e-5);
  }

  private static void agreeThroughChanges(LinearModel model, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SimplexLpSolver relaxation = new SimplexLpSolver(model);
    try (GlopLpSolver glop = new GlopLpSolver(model)) {
      for (int change = 0; change < 5 && model.columns() > 0; change++) {
        Optional<Solution> expected = glop.solve(Deadline.never());
        Optional<Solution> found = relaxation.solve(Deadline.never());
        assertThat(found.isPresent()).isEqualTo(expected.isPresent());
        if (expected.isEmpty()) {
          return;
        }
        double optimum = expected.get().objective();
        assertThat(found.orElseThrow().objective())
            .isCloseTo(optimum, within(1e-4 + 1e-8 * Math.abs(optimum)));
        Variable column = new Variable(random.nextInt(model.columns()));
        double value = Math.min(model.upper(column), Math.ceil(expected.get().value(column)));
        glop.fix(column, value);
        relaxation.fix(column, value);
        Variable other = new Variable(random.nextInt(model.columns()));
        glop.gain(other, model.objectiveCoefficient(other) + 1e-3);
        relaxation.setObjectiveCoefficient(other, model.objectiveCoefficient(other) + 1e-3);
      }
    }
  }
}
