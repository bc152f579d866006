package io.replan.core.network;

/** How much of a component goes into one unit of an item. */
public record BomLine(ItemId item, ItemId component, double quantity) {}
