package io.replan.core.alerts;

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
 */
public record AlertCondition(
    Alert.Kind kind,
    String subject,
    Alert.Severity severity,
    @Nullable SiteId site,
    @Nullable ItemId item,
    LocalDate date,
    double impact,
    String message) {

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
        "No new plan could be made, so the last one stands: " + reason);
  }
}
