package io.replan.core.network;

/** What a supplier sells, and on what terms. A minimum or multiple of zero means none. */
public record SupplierTerms(
    Position position, double unitCost, double capacity, double minOrder, double orderMultiple) {}
