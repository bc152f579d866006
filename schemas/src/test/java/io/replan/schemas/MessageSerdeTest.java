package io.replan.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;

class MessageSerdeTest {
  private static final InventoryEvent COUNT =
      new InventoryEvent(
          "e1",
          "shop",
          Instant.parse("2026-01-05T08:00:00Z"),
          "inventory.counted",
          "WH",
          "Tee",
          12.5,
          null,
          true);

  private final MessageSerde<InventoryEvent> serde = MessageSerde.of(InventoryEvent.class);
  private final byte[] bytes = serde.serializer().serialize("replan.inventory", COUNT);

  /** The event sets a field of the latest version, which is the only one that Avro writes. */
  @Test
  void writesAndReadsWhatAvrosOwnSingleObjectCodecDoes() throws IOException {
    assertThat(ByteBuffer.wrap(bytes)).isEqualTo(COUNT.toByteBuffer());
    assertThat(serde.deserializer().deserialize("replan.inventory", bytes)).isEqualTo(COUNT);
  }

  @Test
  void aMessageOfAnotherClassIsNamed() {
    var orders = MessageSerde.of(OrderMessage.class).deserializer();

    assertThatThrownBy(() -> orders.deserialize("replan.transfers", bytes))
        .hasMessage("On replan.transfers, expected OrderMessage but found InventoryEvent.");
  }

  @Test
  void aMessageCutAnywhereIsRefused() {
    for (int length = 0; length < bytes.length; length++) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatThrownBy(() -> serde.deserializer().deserialize("t", cut))
          .isInstanceOf(SerializationException.class);
    }
  }

  @Test
  void aLengthOfGigabytesIsRefusedBeforeItIsAllocated() {
    byte[] damaged =
        ByteBuffer.allocate(15).put(bytes, 0, 10).put(new byte[] {-2, -1, -1, -1, 7}).array();

    assertThatThrownBy(() -> AvroCodec.standard().decode(damaged))
        .hasMessage("field \"id\": the Avro data is cut short or damaged.");
  }
}
