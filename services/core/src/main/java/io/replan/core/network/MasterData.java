package io.replan.core.network;

import java.util.List;

/**
 * The rows of a network's tables, checked and resolved: keys are unique, every id is known, each
 * lane names its item, no lane starts where it ends, and the bill of materials has no cycle.
 */
public record MasterData(
    Settings settings,
    List<Site> sites,
    List<Item> items,
    List<SupplierTerms> supplies,
    List<Recipe> recipes,
    List<BomLine> bom,
    List<Lane> lanes,
    List<StockPoint> stocks,
    List<StockPool> pools,
    List<Market> markets,
    List<OpeningShipment> shipments,
    List<OpeningOrder> orders,
    List<OpeningCustomerOrder> customerOrders,
    List<SiteClosure> closures) {}
