package io.replan.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.EventOrderKey;
import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.status.StockLedger.Balance;
import io.replan.core.status.StockMovement;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateCodecTest {
  record Sample(
      List<Position> positions,
      EventOrderKey stamp,
      SiteId site,
      ItemId item,
      Instant time,
      int last) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2027-01-04T08:00:00.001Z",
        "1969-12-31T23:59:59.999Z",
        "2027-01-04T08:00:00.000000001Z",
        "-1000000000-01-01T00:00:00Z"
      })
  void compactValuesAndStocksReadBackTheSame(Instant time) {
    var positions = List.of(Position.of("007", "007"), Position.of("倉庫", "a, b"));
    var full =
        new Sample(
            positions, new EventOrderKey(time, ""), new SiteId("007"), new ItemId("ü"), time, 1);
    var empty = new Sample(List.of(), null, null, null, null, 2);

    assertThat(StateCodec.decode(StateCodec.encode(full), Sample.class)).isEqualTo(full);
    assertThat(StateCodec.decode(StateCodec.encode(empty), Sample.class)).isEqualTo(empty);

    var moved = List.of(new StockMovement(time, -0.5), new StockMovement(Instant.EPOCH, 3));
    var stock = new Balance(positions.get(1), new EventOrderKey(time, "é1"), time, 2.5, -1, moved);
    assertThat(StateCodec.decode(StateCodec.encode(stock), Balance.class)).isEqualTo(stock);
  }

  @Test
  void aStockOfTheFirstLayoutStaysReadable() {
    String position = "00000001 57 00000001 50";
    String counted = "0000000000000001 00000000 00000001 65";
    String moved = "0000000000000002 00000003";
    String two = "4000000000000000";
    String one = "3ff0000000000000";
    String hex = String.join("", "01", position, counted, moved, two, one, moved, one);

    Instant time = Instant.ofEpochSecond(2, 3);
    assertThat(StateCodec.decode(HexFormat.of().parseHex(hex.replace(" ", "")), Balance.class))
        .isEqualTo(
            new Balance(
                Position.of("W", "P"),
                new EventOrderKey(Instant.ofEpochSecond(1), "e"),
                time,
                2,
                1,
                List.of(new StockMovement(time, 1))));
  }
}
