package io.replan.simulator.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
  @Test
  void anIntervalUsesStudentsT() {
    MeanEstimate estimate = MeanEstimate.of(2, 4, 6);

    assertThat(estimate.mean()).isEqualTo(4);
    assertThat(estimate.margin()).isCloseTo(4.3027 * 2 / Math.sqrt(3), within(1e-3));
    assertThat(MeanEstimate.of(7).excludesZero()).isFalse();
  }

  @Test
  void sharedLuckDoesNotHideASteadyGain() {
    double[] worse = {100, 500, 900};
    double[] better = {110, 511, 909};

    assertThat(MeanEstimate.ofDifference(better, worse).excludesZero()).isTrue();
    Anova anova = Anova.of(List.of(worse, better)).orElseThrow();
    // With two treatments, F is the square of the paired t: 10 / (1 / √3).
    assertThat(anova.f()).isCloseTo(300, within(1e-6));
    assertThat(anova.p()).isCloseTo(1 - Math.sqrt(300.0 / 302), within(1e-9));
    assertThat(anova.groups()).containsExactly("B", "A");
  }

  @Test
  void treatmentsThatAreTheSameShareAGroup() {
    double[] same = {0.1, 0.7, 0.3};

    Anova anova = Anova.of(List.of(same, same, same)).orElseThrow();

    assertThat(anova.p()).isEqualTo(1);
    assertThat(anova.groups()).containsOnly("A");
  }

  @Test
  void oneRunProvesNothing() {
    assertThat(Anova.of(List.of(new double[] {1}, new double[] {9}))).isEmpty();
  }

  /** The expected values are SciPy's {@code studentized_range.cdf}. */
  @ParameterizedTest
  @CsvSource({
    "17.97, 2, 1, 0.95000",
    "6.09, 3, 2, 0.91036",
    "2.95, 2, 20, 0.95000",
    "3.19, 4, 20, 0.85744",
    "3.4, 10, 500, 0.67452"
  })
  void theStudentizedRangeAgreesWithAnotherLibrary(
      double q, int means, int degrees, double expected) {
    assertThat(StudentizedRangeDistribution.probability(q, means, degrees))
        .isCloseTo(expected, within(5e-4));
  }

  @Test
  void aMeanBetweenTwoThatDifferBelongsToBothGroups() {
    assertThat(DuncanGrouping.groups(new double[] {10, 14, 12, 0}, 1, 20))
        .containsExactly("B", "A", "AB", "C");
  }

  @Test
  void aRegressionFindsItsSlopesAndLeavesOutWhatAddsNothing() {
    List<Double> x = List.of(1.0, 2.0, 3.0, 4.0, 5.0);
    List<Double> twice = x.stream().map(v -> 2 * v).toList();
    List<Double> z = List.of(0.0, 3.0, 1.0, 7.0, 2.0);
    List<Double> y =
        IntStream.range(0, 5).mapToObj(i -> 7 + 3 * x.get(i) - 0.5 * z.get(i)).toList();

    LinearRegression.Fit fit =
        new LinearRegression(List.of(x, twice, Collections.nCopies(5, 0.1), z)).fit(y);

    assertThat(fit.slopes().get(0)).isCloseTo(3, within(1e-9));
    assertThat(fit.slopes().subList(1, 3)).allMatch(slope -> slope.isNaN());
    assertThat(fit.slopes().get(3)).isCloseTo(-0.5, within(1e-9));
    assertThat(fit.rSquared()).isCloseTo(1, within(1e-9));
  }

  @Test
  void twoObservationsFitNothing() {
    assertThat(new LinearRegression(List.of(List.of(1.0, 2.0))).uses(0)).isFalse();
  }
}
