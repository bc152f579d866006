package io.replan.wire;

/** Limits on input. Input that exceeds one is refused. */
public final class MessageLimits {
  /** One event. Master data may be larger, and then travels in parts. */
  static final int MAX_EVENT_BYTES = 64 << 10;

  /** One request, one line of a file, or a file that is a single JSON document. */
  public static final int MAX_BATCH_BYTES = 16 << 20;

  /** Events in one request. */
  static final int MAX_BATCH_EVENTS = 100_000;

  /** Arrays and objects inside one another. */
  static final int MAX_NESTING = 32;

  /** The length of an id or a name. */
  static final int MAX_ID_CHARACTERS = 200;

  /** The size of a number. Sums of whole quantities stay exact far beyond it. */
  static final double MAX_MAGNITUDE = 1e12;

  /** Ten years. */
  static final double MAX_DELAY_DAYS = 3650;

  /** A disruption's factor on cost or demand. */
  static final double MAX_FACTOR = 1000;

  static final int MIN_YEAR = 1970;
  static final int MAX_YEAR = 2199;

  /** The master data or dead-letter payload in one record: half of Kafka's default limit. */
  static final int MAX_PAYLOAD_BYTES = 512 << 10;

  /** Master data as JSON, before it is compressed. */
  static final int MAX_PUBLICATION_BYTES = 64 << 20;

  /** The parts of one publication. */
  static final int MAX_PARTS = 128;

  private MessageLimits() {}
}
