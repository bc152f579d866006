package io.replan.engine.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.core.events.EventOrderKey;
import io.replan.core.network.Position;
import io.replan.core.status.StockLedger.Balance;
import io.replan.core.status.StockMovement;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The binary format of a stock balance. Most events read and write one, so it is a fixed layout: a
 * version byte, then the components in order, with the movements last. Adding a component needs a
 * new version.
 */
final class StockBalanceCodec {
  private static final byte VERSION = 1;
  private static final int INSTANT_BYTES = Long.BYTES + Integer.BYTES;
  private static final int MOVEMENT_BYTES = INSTANT_BYTES + Double.BYTES;
  private static final int FIXED_BYTES = 1 + 3 * Integer.BYTES + 2 * (INSTANT_BYTES + Double.BYTES);

  private StockBalanceCodec() {}

  static byte[] write(Balance balance) {
    byte[] site = balance.position().site().value().getBytes(UTF_8);
    byte[] item = balance.position().item().value().getBytes(UTF_8);
    byte[] event = balance.counted().event().getBytes(UTF_8);
    int texts = site.length + item.length + event.length;
    ByteBuffer bytes =
        ByteBuffer.allocate(FIXED_BYTES + texts + MOVEMENT_BYTES * balance.unfiled().size());
    bytes.put(VERSION).putInt(site.length).put(site).putInt(item.length).put(item);
    put(bytes, balance.counted().time()).putInt(event.length).put(event);
    put(bytes, balance.lastMoved()).putDouble(balance.quantity()).putDouble(balance.corrected());
    for (StockMovement movement : balance.unfiled()) {
      put(bytes, movement.time()).putDouble(movement.change());
    }
    return bytes.array();
  }

  static Balance read(byte[] stored) {
    ByteBuffer bytes = ByteBuffer.wrap(stored);
    if (bytes.get() != VERSION) {
      throw new IllegalStateException("This stock was stored by another version of Replan.");
    }
    Position position = Position.of(text(bytes), text(bytes));
    var counted = new EventOrderKey(instant(bytes), text(bytes));
    Instant lastMoved = instant(bytes);
    double quantity = bytes.getDouble();
    double corrected = bytes.getDouble();
    List<StockMovement> unfiled = new ArrayList<>(bytes.remaining() / MOVEMENT_BYTES);
    while (bytes.hasRemaining()) {
      unfiled.add(new StockMovement(instant(bytes), bytes.getDouble()));
    }
    return new Balance(position, counted, lastMoved, quantity, corrected, unfiled);
  }

  private static ByteBuffer put(ByteBuffer bytes, Instant time) {
    return bytes.putLong(time.getEpochSecond()).putInt(time.getNano());
  }

  private static Instant instant(ByteBuffer bytes) {
    return Instant.ofEpochSecond(bytes.getLong(), bytes.getInt());
  }

  private static String text(ByteBuffer bytes) {
    byte[] text = new byte[bytes.getInt()];
    bytes.get(text);
    return new String(text, UTF_8);
  }
}
