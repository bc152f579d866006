package io.replan.core.network;

/** What a supplier sells, and on what terms. A minimum or multiple of zero means none. */
public record Supply(
    Position position, double unitCost, double capacity, double minOrder, double orderMultiple) {}
