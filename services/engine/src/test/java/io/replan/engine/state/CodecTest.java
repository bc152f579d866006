package io.replan.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.status.Stamp;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
  record Sample(
      List<Position> positions, Stamp stamp, SiteId site, ItemId item, Instant time, int last) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2027-01-04T08:00:00.001Z",
        "1969-12-31T23:59:59.999Z",
        "2027-01-04T08:00:00.000000001Z",
        "-1000000000-01-01T00:00:00Z"
      })
  void shortFormsReadBackTheSame(Instant time) {
    var positions = List.of(Position.of("007", "007"), Position.of("倉庫", "a, b"));
    var full =
        new Sample(positions, new Stamp(time, ""), new SiteId("007"), new ItemId("ü"), time, 1);
    var empty = new Sample(List.of(), null, null, null, null, 2);

    assertThat(Codec.decode(Codec.encode(full), Sample.class)).isEqualTo(full);
    assertThat(Codec.decode(Codec.encode(empty), Sample.class)).isEqualTo(empty);
  }
}
