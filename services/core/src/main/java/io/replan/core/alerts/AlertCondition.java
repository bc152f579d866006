package io.replan.core.alerts;

import io.replan.core.events.Cause;
import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A condition that calls for an alert.
 *
 * @param subject identifies it among the conditions of its kind, across revisions
 * @param batch set if it is not worth an alert of its own when many like it appear at once
 */
public record AlertCondition(
    Alert.Kind kind,
    String subject,
    Alert.Severity severity,
    @Nullable SiteId site,
    @Nullable ItemId item,
    LocalDate date,
    double impact,
    String message,
    @Nullable Cause cause,
    @Nullable Batch batch) {

  /**
   * How a condition is listed among others.
   *
   * @param key the same for conditions of one kind that one person deals with together
   */
  public record Batch(String key, String name) {}

  public AlertCondition(
      Alert.Kind kind,
      String subject,
      Alert.Severity severity,
      @Nullable SiteId site,
      @Nullable ItemId item,
      LocalDate date,
      double impact,
      String message) {
    this(kind, subject, severity, site, item, date, impact, message, null, null);
  }

  String key() {
    return StoreKeys.of(kind, subject);
  }

  AlertCondition because(@Nullable Cause other) {
    return new AlertCondition(
        kind, subject, severity, site, item, date, impact, message, other, batch);
  }

  AlertCondition batched(Object key, String name) {
    return new AlertCondition(
        kind,
        subject,
        severity,
        site,
        item,
        date,
        impact,
        message,
        cause,
        new Batch(key.toString(), name));
  }

  /** The condition of this kind at a position, of which there is at most one. */
  static AlertCondition at(
      Position position,
      Alert.Kind kind,
      Alert.Severity severity,
      LocalDate date,
      double impact,
      String message) {
    return new AlertCondition(
        kind,
        StoreKeys.of(position),
        severity,
        position.site(),
        position.item(),
        date,
        impact,
        message);
  }

  public static AlertCondition solverFailed(String reason, LocalDate today) {
    return new AlertCondition(
        Alert.Kind.SOLVER_FAILED,
        "",
        Alert.Severity.CRITICAL,
        null,
        null,
        today,
        0,
        "No new plan could be made, so the orders stay as they are: " + reason);
  }
}
