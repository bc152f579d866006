package io.replan.engine.topology;

import io.replan.engine.state.Codec;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record of the inbox: a letter, or else a desk's note to itself that it has now seen all the
 * input that was sent before {@code seenUntil}.
 */
record Mail(@Nullable Letter letter, @Nullable Instant seenUntil) {
  static byte[] of(Letter letter) {
    return Codec.encode(new Mail(letter, null));
  }

  static byte[] note(Instant seenUntil) {
    return Codec.encode(new Mail(null, seenUntil));
  }
}
