package io.replan.planner.journal;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The latest order messages and dead letters. Older ones are on the topics alone. */
public final class Journal {
  /** For each network. */
  public static final int ORDER_MESSAGES = 100_000;

  /** For all networks together. */
  public static final int LETTERS = 1000;

  static final ObjectMapper JSON =
      new ObjectMapper()
          .registerModule(new JavaTimeModule())
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private static final int LETTER_CHARACTERS = 16 << 20;

  private final Map<String, Deque<OrderEntry>> orders = new HashMap<>();
  private final Deque<Letter> letters = new ArrayDeque<>();
  private long letterCharacters;
  private long entries;

  /** Grows whenever something is added. */
  public synchronized long version() {
    return entries;
  }

  /** A revision's messages, the most valuable order first. */
  public synchronized List<OrderEntry> changesIn(String network, long revision) {
    return orders.getOrDefault(network, new ArrayDeque<>()).stream()
        .filter(entry -> entry.revision() == revision)
        .sorted(comparingDouble(OrderEntry::value).reversed().thenComparing(OrderEntry::id))
        .toList();
  }

  /** The latest first. */
  public synchronized List<Letter> letters() {
    return letters.stream().sorted(comparing(Letter::time).reversed()).toList();
  }

  /** A network's dead letters, and those that belong to none of the known networks. */
  public List<Letter> lettersOf(String network, List<String> known) {
    return letters().stream()
        .filter(
            letter ->
                letter.key() == null
                    || letter.key().equals(network)
                    || !known.contains(letter.key()))
        .toList();
  }

  synchronized void add(String network, OrderEntry entry) {
    Deque<OrderEntry> kept = orders.computeIfAbsent(network, name -> new ArrayDeque<>());
    kept.addLast(entry);
    if (kept.size() > ORDER_MESSAGES) {
      kept.removeFirst();
    }
    entries++;
  }

  synchronized void add(Letter letter) {
    letters.addFirst(letter);
    letterCharacters += letter.size();
    while (letters.size() > LETTERS || letterCharacters > LETTER_CHARACTERS) {
      letterCharacters -= letters.removeLast().size();
    }
    entries++;
  }
}
