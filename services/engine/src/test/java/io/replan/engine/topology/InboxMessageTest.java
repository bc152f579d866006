package io.replan.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Messages wait in the inbox during an upgrade, so their layout must not change. */
class InboxMessageTest {
  @Test
  void anInputRecordKeepsItsLayout() {
    var input = new InputRecord("t", 2, 3, new byte[] {4}, null, 5L);
    byte[] stored =
        bytes("01 00000001 74 00000002 0000000000000003 00000001 04 ffffffff 0000000000000005");
    assertThat(InboxMessage.of(input)).isEqualTo(stored);
    assertThat(InboxMessage.read(stored).input()).usingRecursiveComparison().isEqualTo(input);
  }

  @Test
  void aWatermarkKeepsItsLayout() {
    byte[] stored = bytes("02 0000000000000007");
    assertThat(InboxMessage.watermark(Instant.ofEpochMilli(7))).isEqualTo(stored);
    assertThat(InboxMessage.read(stored))
        .isEqualTo(new InboxMessage(null, Instant.ofEpochMilli(7)));
  }

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }
}
