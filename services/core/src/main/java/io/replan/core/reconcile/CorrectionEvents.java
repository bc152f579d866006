package io.replan.core.reconcile;

import io.replan.core.desk.Books;
import io.replan.core.desk.Revision;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;

/**
 * Makes the events that remove differences. An id follows from its content, so a repeat is ignored.
 */
final class CorrectionEvents {
  private static final String PREFIX = "reconcile-";
  private static final int DIGEST_BYTES = 16;

  private final Instant asOf;
  private final long revision;

  CorrectionEvents(Instant asOf, Books books) {
    this.asOf = asOf;
    revision = books.revisions().stream().mapToLong(Revision.Summary::number).max().orElse(0);
  }

  /**
   * An event that states a figure, and so does no harm twice. Events of one time are ordered by id,
   * so the revision in the id lets a corrected export override the first.
   */
  Event stating(Fact fact) {
    return new Event(PREFIX + revision + "-" + digest(asOf + " " + fact), asOf, fact);
  }

  /**
   * An event that adds to a figure. Its id depends on the state that it changes and not on the
   * time, so two runs that see the same state change it once.
   */
  Event changing(Object state, Fact fact) {
    return new Event(PREFIX + digest(state + " " + fact), asOf, fact);
  }

  /** Whether this is the id under which any run has stated the fact for this time. */
  boolean stated(String id, Fact fact) {
    return id.startsWith(PREFIX) && id.endsWith(digest(asOf + " " + fact));
  }

  private static String digest(String text) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(hash, 0, DIGEST_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
