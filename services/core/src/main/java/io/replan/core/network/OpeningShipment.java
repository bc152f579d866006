package io.replan.core.network;

import java.time.LocalDate;

/** Goods under way at the network's start. Their cost is already spent. */
public record OpeningShipment(
    String id, SiteId from, SiteId to, ItemId item, double quantity, LocalDate arrival) {}
