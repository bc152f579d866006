package io.replan.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BloomFilterTest {
  private static final int KEYS = 200_000;

  @ParameterizedTest
  @ValueSource(longs = {1_000, KEYS, Long.MAX_VALUE})
  void itKnowsEveryNumberedKeyAndFewOthersHoweverManyItExpected(long expected) {
    var filter = new BloomFilter(expected);

    IntStream.range(0, KEYS).forEach(i -> filter.add("event-" + i));

    assertThat(IntStream.range(0, KEYS).allMatch(i -> filter.mayContain("event-" + i))).isTrue();
    assertThat(IntStream.range(KEYS, 2 * KEYS).filter(i -> filter.mayContain("event-" + i)).count())
        .isLessThan(KEYS / 25);
  }
}
