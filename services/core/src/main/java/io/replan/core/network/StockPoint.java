package io.replan.core.network;

import org.jspecify.annotations.Nullable;

/**
 * A position that holds stock.
 *
 * @param onHand the count at the network's start
 * @param serviceLevel set only where the band's minimum is to be computed from it
 */
public record StockPoint(
    Position position,
    double onHand,
    double holdingCost,
    StockBand band,
    @Nullable Double serviceLevel) {}
