package io.replan.core.alerts;

import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.store.Keys;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A condition that calls for an alert.
 *
 * @param subject tells it from other findings of its kind, for as long as it lasts
 */
public record Finding(
    Alert.Kind kind,
    String subject,
    Alert.Severity severity,
    @Nullable SiteId site,
    @Nullable ItemId item,
    LocalDate date,
    double impact,
    String message) {

  /** The one finding of this kind at a position. */
  static Finding at(
      Position position,
      Alert.Kind kind,
      Alert.Severity severity,
      LocalDate date,
      double impact,
      String message) {
    return new Finding(
        kind, Keys.of(position), severity, position.site(), position.item(), date, impact, message);
  }

  public static Finding solverFailed(String reason, LocalDate today) {
    return new Finding(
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
