package io.replan.core.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.replan.core.store.SequenceCounters;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Folds like conditions that appear in one revision into one alert, which names them all. One
 * broken feed or one missed truck then reads as one problem. A condition stays in its batch, so
 * that a later one is never hidden in an alert that has been published already.
 */
final class AlertBatches {
  /**
   * @param batch the subject of the alert that it is part of
   */
  record Member(String batch) {}

  private static final StateTable<Member> MEMBERS = StateTable.of("alert-batches", Member.class);
  private static final int MIN_SIZE = 3;

  /** So many names still fit in an alert message. */
  private static final int MAX_SIZE = 40;

  private final Store store;

  AlertBatches(Store store) {
    this.store = store;
  }

  /**
   * The conditions that call for alerts, by their keys. {@code open} has the keys of the alerts
   * that are open.
   */
  Map<String, AlertCondition> fold(
      Map<String, AlertCondition> found, Set<String> open, Set<Alert.Kind> examined) {
    Map<String, Member> former = new HashMap<>();
    store.scan(MEMBERS, "", "", former::put);
    Map<String, AlertCondition> folded = new LinkedHashMap<>();
    Map<String, List<AlertCondition>> batches = new LinkedHashMap<>();
    Map<String, List<AlertCondition>> fresh = new LinkedHashMap<>();
    found.forEach(
        (key, condition) -> {
          AlertCondition.Batch batch = condition.batch();
          Member member = batch == null ? null : former.remove(key);
          if (member != null) {
            batches.computeIfAbsent(member.batch(), k -> new ArrayList<>()).add(condition);
          } else if (batch == null || open.contains(key)) {
            folded.put(key, condition);
          } else {
            fresh
                .computeIfAbsent(
                    StoreKeys.of(condition.kind(), batch.key()), k -> new ArrayList<>())
                .add(condition);
          }
        });
    former.keySet().stream()
        .filter(key -> examined.contains(Alert.Kind.valueOf(StoreKeys.firstPart(key))))
        .forEach(key -> store.remove(MEMBERS, key));
    for (List<AlertCondition> alike : fresh.values()) {
      for (int from = 0; from < alike.size(); from += MAX_SIZE) {
        List<AlertCondition> members = alike.subList(from, Math.min(alike.size(), from + MAX_SIZE));
        if (members.size() < MIN_SIZE) {
          members.forEach(condition -> folded.put(condition.key(), condition));
        } else {
          String subject = StoreKeys.of("batch", new SequenceCounters(store).next("alert-batches"));
          members.forEach(condition -> store.put(MEMBERS, condition.key(), new Member(subject)));
          batches.put(subject, members);
        }
      }
    }
    batches.forEach(
        (subject, members) -> {
          AlertCondition all = merge(subject, members);
          folded.put(all.key(), all);
        });
    return folded;
  }

  private static AlertCondition merge(String subject, List<AlertCondition> members) {
    AlertCondition worst =
        Collections.max(
            members,
            Comparator.comparing(AlertCondition::severity)
                .thenComparingDouble(AlertCondition::impact));
    String others =
        members.stream()
            .filter(each -> !each.equals(worst))
            .map(each -> requireNonNull(each.batch()).name())
            .distinct()
            .collect(joining(", "));
    return new AlertCondition(
        worst.kind(),
        subject,
        worst.severity(),
        shared(members, AlertCondition::site),
        shared(members, AlertCondition::item),
        worst.date(),
        members.stream().mapToDouble(AlertCondition::impact).sum(),
        worst.message() + (others.isEmpty() ? "" : " Also affected: " + others + "."),
        worst.cause(),
        null);
  }

  private static <T> @Nullable T shared(
      List<AlertCondition> members, Function<AlertCondition, @Nullable T> part) {
    T first = part.apply(members.get(0));
    return members.stream().allMatch(each -> Objects.equals(first, part.apply(each)))
        ? first
        : null;
  }
}
