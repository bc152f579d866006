package io.replan.wire;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import io.replan.core.network.Network;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import io.replan.schemas.ControlEvent;
import io.replan.schemas.PublishedTable;
import io.replan.schemas.Topic;
import io.replan.tables.BadInputException;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.Tables;
import io.replan.tables.overlay.MasterDataPatch;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;

/**
 * Splits master data into Kafka records and reassembles it. A publication, whole or a patch, is
 * validated when its last part arrives, and is applied at most once.
 */
public final class MasterDataChunking {
  private static final StateTable<MasterDataPart> PARTS =
      StateTable.ofHistory("publication-parts", MasterDataPart.class);
  private static final StateTable<SequencedId> UNFINISHED =
      StateTable.ofHistory("publications-unfinished", SequencedId.class);
  private static final StateTable<SequencedId> APPLIED =
      StateTable.ofHistory("publications-applied", SequencedId.class);
  private static final int MAX_UNFINISHED = 4;
  private static final int MAX_APPLIED = 10_000;

  /** The result of adding a part. */
  public sealed interface Outcome {}

  /** The part is stored until the others arrive. */
  public record Pending() implements Outcome {}

  /** A publication with its id has been applied already. */
  public record Repeated() implements Outcome {}

  /** The publication cannot be used. Its parts are forgotten, and its id may be used again. */
  public record Rejected(String reason) implements Outcome {}

  /** The caller must now apply this master data. */
  public record Complete(Tables tables, Network network) implements Outcome {}

  /** A stored id, with its place in the order of arrival. */
  public record SequencedId(String id, long sequence) {}

  private final Store store;
  private final Supplier<Tables> current;

  /**
   * Keeps its state in the store of the network that the parts are for.
   *
   * @param current gives the tables in force, and is asked only for a patch
   */
  public MasterDataChunking(Store store, Supplier<Tables> current) {
    this.store = store;
    this.current = current;
  }

  /** The records of one {@code network.published} event. */
  public static List<OutgoingRecord> messages(
      String network, String id, Instant time, Tables tables) {
    return messages(network, id, time, tables, /* patch= */ false);
  }

  /** The records of one {@code network.published} event that is a patch. */
  public static List<OutgoingRecord> messages(
      String network, String id, Instant time, MasterDataPatch patch) {
    return messages(network, id, time, patch.changes(), /* patch= */ true);
  }

  private static List<OutgoingRecord> messages(
      String network, String id, Instant time, Tables tables, boolean patch) {
    byte[] packed = GzippedTablesCodec.pack(tables);
    List<PublishedTable> inline = new ArrayList<>();
    tables
        .byName()
        .forEach(
            (name, table) -> inline.add(new PublishedTable(name, table.header(), table.rows())));
    var whole =
        new OutgoingRecord(
            Topic.CONTROL, network, envelope(network, id, time, patch).setTables(inline).build());
    return whole.bytes().length <= MessageLimits.MAX_PAYLOAD_BYTES
        ? List.of(whole)
        : split(network, id, time, packed, patch);
  }

  static List<OutgoingRecord> split(
      String network, String id, Instant time, byte[] packed, boolean patch) {
    int size = MessageLimits.MAX_PAYLOAD_BYTES;
    int parts = (packed.length + size - 1) / size;
    List<OutgoingRecord> messages = new ArrayList<>();
    for (int part = 1; part <= parts; part++) {
      byte[] slice =
          Arrays.copyOfRange(packed, (part - 1) * size, Math.min(part * size, packed.length));
      ControlEvent event =
          envelope(network, id, time, patch)
              .setPart(part)
              .setParts(parts)
              .setData(ByteBuffer.wrap(slice))
              .build();
      messages.add(new OutgoingRecord(Topic.CONTROL, network, event));
    }
    return messages;
  }

  private static ControlEvent.Builder envelope(
      String network, String id, Instant time, boolean patch) {
    // False is left out, so that whole tables need no later schema version than the first.

    return ControlEvent.newBuilder()
        .setId(id)
        .setNetwork(network)
        .setTime(time)
        .setPatch(patch ? true : null)
        .setType(EventType.NETWORK_PUBLISHED.keyword());
  }

  /** Takes in a part. Parts may come in any order, and more than once. */
  public Outcome add(MasterDataPart part) {
    if (store.get(APPLIED, part.id()) != null) {
      return new Repeated();
    }
    List<MasterDataPart> parts = part.parts() == 1 ? List.of(part) : storePart(part);
    if (parts.size() < part.parts()) {
      return new Pending();
    }
    removeParts(part.id());
    if (parts.stream().anyMatch(other -> other.patch() != part.patch())) {
      return new Rejected(
          "field \"patch\": only some of the parts have it. Set it on all or on none.");
    }
    try {
      Complete complete = check(GzippedTablesCodec.unpack(join(parts)), part);
      addAndFindEvicted(APPLIED, part.id(), MAX_APPLIED).forEach(id -> store.remove(APPLIED, id));
      return complete;
    } catch (BadEventException | BadInputException e) {
      return new Rejected(requireNonNull(e.getMessage()));
    }
  }

  /** Stores a part, and returns all parts of its publication received so far. */
  private List<MasterDataPart> storePart(MasterDataPart part) {
    if (store.get(UNFINISHED, part.id()) == null) {
      addAndFindEvicted(UNFINISHED, part.id(), MAX_UNFINISHED).forEach(this::removeParts);
    }
    store.put(PARTS, StoreKeys.of(part.id(), part.parts(), part.part()), part);
    List<MasterDataPart> parts = new ArrayList<>();
    store.scan(PARTS, StoreKeys.of(part.id(), part.parts()), "", (key, kept) -> parts.add(kept));
    parts.sort(comparingInt(MasterDataPart::part));
    return parts;
  }

  /** Adds an id to a table, and returns the oldest ids that now exceed its capacity. */
  private List<String> addAndFindEvicted(StateTable<SequencedId> table, String id, int capacity) {
    List<SequencedId> earlier = store.all(table);
    long sequence = 1 + earlier.stream().mapToLong(SequencedId::sequence).max().orElse(0);
    store.put(table, id, new SequencedId(id, sequence));
    return earlier.stream()
        .sorted(comparingLong(SequencedId::sequence).reversed())
        .skip(capacity - 1L)
        .map(SequencedId::id)
        .toList();
  }

  private void removeParts(String id) {
    store.removeIf(PARTS, part -> part.id().equals(id));
    store.remove(UNFINISHED, id);
  }

  private static byte[] join(List<MasterDataPart> parts) {
    var packed = new ByteArrayOutputStream();
    parts.forEach(part -> packed.writeBytes(Base64.getDecoder().decode(part.data())));
    return packed.toByteArray();
  }

  private Complete check(Tables given, MasterDataPart part) {
    Reading reading =
        part.patch()
            ? new MasterDataPatch(given).applyTo(current.get())
            : NetworkReader.read(given, part.network(), Clock.fixed(part.time(), ZoneOffset.UTC));
    Network network = reading.network();
    if (!network.name().equals(part.network())) {
      throw BadEventException.inField(
          "network",
          "the event is for %s, but the tables' settings name %s."
              .formatted(TextExcerpt.quoted(part.network()), TextExcerpt.quoted(network.name())));
    }
    return new Complete(reading.tables(), network);
  }
}
