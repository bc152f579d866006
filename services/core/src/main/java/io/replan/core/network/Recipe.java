package io.replan.core.network;

/** What a plant makes. An infinite rate takes no hours. */
public record Recipe(
    Position position,
    double unitsPerHour,
    double unitCost,
    double leadDays,
    double setupHours,
    double setupCost) {
  public Route route() {
    return Route.production(position);
  }
}
