package io.replan.web.messages;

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

/** A bounded in-memory copy of the latest order messages and dead letters. Thread-safe. */
public final class RecentMessages {
  /** For each network. */
  static final int MAX_ORDER_MESSAGES = 100_000;

  /** For all networks together. */
  static final int MAX_DEAD_LETTERS = 1000;

  static final ObjectMapper JSON =
      new ObjectMapper()
          .registerModule(new JavaTimeModule())
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private static final int MAX_DEAD_LETTER_CHARACTERS = 16 << 20;

  private final Map<String, Deque<OrderMessageView>> orders = new HashMap<>();
  private final Deque<DeadLetterView> deadLetters = new ArrayDeque<>();
  private long deadLetterCharacters;
  private long version;

  /** Grows whenever something is added. */
  public synchronized long version() {
    return version;
  }

  /** A revision's messages, the most valuable order first. */
  public synchronized List<OrderMessageView> changesIn(String network, long revision) {
    return orders.getOrDefault(network, new ArrayDeque<>()).stream()
        .filter(message -> message.revision() == revision)
        .sorted(
            comparingDouble(OrderMessageView::value).reversed().thenComparing(OrderMessageView::id))
        .toList();
  }

  /** The latest first. */
  public synchronized List<DeadLetterView> deadLetters() {
    return deadLetters.stream().sorted(comparing(DeadLetterView::time).reversed()).toList();
  }

  /** A network's dead letters, and those that belong to none of the known networks. */
  public List<DeadLetterView> deadLettersOf(String network, List<String> known) {
    return deadLetters().stream()
        .filter(
            letter ->
                letter.key() == null
                    || letter.key().equals(network)
                    || !known.contains(letter.key()))
        .toList();
  }

  synchronized void add(String network, OrderMessageView message) {
    Deque<OrderMessageView> kept = orders.computeIfAbsent(network, name -> new ArrayDeque<>());
    kept.addLast(message);
    if (kept.size() > MAX_ORDER_MESSAGES) {
      kept.removeFirst();
    }
    version++;
  }

  synchronized void add(DeadLetterView letter) {
    deadLetters.addFirst(letter);
    deadLetterCharacters += letter.size();
    while (deadLetters.size() > MAX_DEAD_LETTERS
        || deadLetterCharacters > MAX_DEAD_LETTER_CHARACTERS) {
      deadLetterCharacters -= deadLetters.removeLast().size();
    }
    version++;
  }
}
