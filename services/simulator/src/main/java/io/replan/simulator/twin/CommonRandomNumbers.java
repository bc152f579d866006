package io.replan.simulator.twin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.core.network.Position;
import io.replan.core.network.Route;
import java.time.LocalDate;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Random streams keyed by seed, purpose, subject and day. A draw never depends on earlier draws, so
 * every policy faces the same demand and lead times.
 */
public record CommonRandomNumbers(long seed) {

  /** The seed of one run in an experiment with this seed. */
  public long seedOfRun(int run) {
    return mix(mix(seed) + run);
  }

  /** The numbers for one purpose at a position on a day. */
  public UniformRandomProvider at(String purpose, Position position, LocalDate day) {
    return numbers(day, purpose, position.site().value(), position.item().value());
  }

  /** The numbers for one purpose on a route on a day. */
  public UniformRandomProvider on(String purpose, Route route, LocalDate day) {
    return numbers(
        day, purpose, route.from().value(), route.to().value(), route.item().value(), route.mode());
  }

  /** The numbers for one purpose in the whole network on a day. */
  public UniformRandomProvider of(String purpose, LocalDate day) {
    return numbers(day, purpose);
  }

  private UniformRandomProvider numbers(LocalDate day, String... words) {
    long state = mix(mix(seed) + day.toEpochDay());
    for (String word : words) {
      for (byte octet : word.getBytes(UTF_8)) {
        state = mix(state + octet);
      }
      state = mix(~state);
    }
    return RandomSource.SPLIT_MIX_64.create(state);
  }

  /** Stafford's 64-bit finaliser: each bit of the input changes half the bits of the output. */
  private static long mix(long bits) {
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
