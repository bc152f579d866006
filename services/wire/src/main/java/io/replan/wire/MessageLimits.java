package io.replan.wire;

/** What Replan is willing to read. Input past a limit is refused. */
public final class MessageLimits {
  /** One event. Master data may be larger, and then travels in parts. */
  public static final int MAX_EVENT_BYTES = 64 << 10;

  /** One request, one line of a file, or a file that is a single JSON document. */
  public static final int MAX_BATCH_BYTES = 16 << 20;

  /** Events in one request. */
  public static final int MAX_BATCH_EVENTS = 100_000;

  /** Arrays and objects inside one another. */
  public static final int MAX_NESTING = 32;

  /** The length of an id or a name. */
  public static final int MAX_ID_CHARACTERS = 200;

  /** The size of a number. Sums of whole quantities stay exact far beyond it. */
  public static final double MAX_MAGNITUDE = 1e12;

  /** Ten years. */
  public static final double MAX_DELAY_DAYS = 3650;

  /** A disruption's factor on cost or demand. */
  public static final double MAX_FACTOR = 1000;

  public static final int MIN_YEAR = 1970;
  public static final int MAX_YEAR = 2199;

  /** What one record carries of master data or a dead letter's original: half Kafka's default. */
  public static final int MAX_PAYLOAD_BYTES = 512 << 10;

  /** Master data as JSON, before it is compressed. */
  public static final int MAX_PUBLICATION_BYTES = 64 << 20;

  /** The parts of one publication. */
  public static final int MAX_PARTS = 128;

  private MessageLimits() {}
}
