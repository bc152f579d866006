package io.replan.core.network;

import org.jspecify.annotations.Nullable;

/**
 * A position that holds stock.
 *
 * @param onHand the count at the network's start
 * @param serviceLevel set only where the band's minimum is to be computed from it
 * @param reorderPoint of the user's present rule, which only the simulator's baseline follows
 * @param orderUpTo likewise
 */
public record StockPoint(
    Position position,
    double onHand,
    double holdingCost,
    StockBand band,
    @Nullable Double serviceLevel,
    @Nullable Double reorderPoint,
    @Nullable Double orderUpTo) {
  /** A stock without a reorder rule of the user's. */
  public StockPoint(
      Position position,
      double onHand,
      double holdingCost,
      StockBand band,
      @Nullable Double serviceLevel) {
    this(position, onHand, holdingCost, band, serviceLevel, null, null);
  }

  public boolean hasReorderRule() {
    return reorderPoint != null || orderUpTo != null;
  }
}
