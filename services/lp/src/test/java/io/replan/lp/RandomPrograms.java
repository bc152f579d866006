package io.replan.lp;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Seeded random linear programs. */
final class RandomPrograms {
  private RandomPrograms() {}

  /** A small, degenerate program that may be infeasible or unbounded, with a random start. */
  static LinearModel small(SplittableRandom random) {
    LinearModel model = new LinearModel();
    int columns = random.nextInt(1, 30);
    for (int column = 0; column < columns; column++) {
      double lower = random.nextInt(12) == 0 ? -LinearModel.UNLIMITED : -random.nextInt(3);
      double upper = random.nextInt(6) == 0 ? LinearModel.UNLIMITED : random.nextInt(9);
      model.maximise(model.variable(lower, upper).times(random.nextInt(-4, 5)));
      model.startAt(new Variable(column), random.nextInt(4));
    }
    for (int rows = random.nextInt(20); rows > 0; rows--) {
      LinearExpression row = new LinearExpression();
      for (int terms = random.nextInt(1, 6); terms > 0; terms--) {
        row.add(new Variable(random.nextInt(columns)), random.nextInt(-3, 4));
      }
      double lower = random.nextBoolean() ? -LinearModel.UNLIMITED : -random.nextInt(2);
      model.between(lower, row, random.nextInt(3));
    }
    return model;
  }

  /** Independent chains of 20 balance rows, whose inflows share 20 binding capacity rows. */
  static LinearModel blockAngular(int seed, int chains) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearModel model = new LinearModel();
    List<LinearExpression> coupling = Stream.generate(LinearExpression::new).limit(20).toList();
    for (int chain = 0; chain < chains; chain++) {
      LinearExpression carriedIn = new LinearExpression();
      double reward = random.nextDouble(2, 9);
      for (LinearExpression capacity : coupling) {
        Variable in = model.variable(0, LinearModel.UNLIMITED);
        Variable out = model.variable(0, random.nextInt(20));
        Variable carried = model.variable(0, LinearModel.UNLIMITED);
        model.equal(carriedIn.add(in).add(out, -1).add(carried, -1), 0);
        model.maximise(out.times(reward).add(in, -1).add(carried, -0.1));
        capacity.add(in);
        carriedIn = LinearExpression.of(carried);
      }
    }
    coupling.forEach(capacity -> model.atMost(capacity, 7.7 * chains));
    return model;
  }
}
