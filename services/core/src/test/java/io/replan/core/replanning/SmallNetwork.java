package io.replan.core.replanning;

import io.replan.core.network.BomLine;
import io.replan.core.network.DemandBasis;
import io.replan.core.network.Item;
import io.replan.core.network.Lane;
import io.replan.core.network.Market;
import io.replan.core.network.MasterData;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Recipe;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.network.Site;
import io.replan.core.network.StockBand;
import io.replan.core.network.StockPoint;
import io.replan.core.network.SupplierTerms;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A supplier of parts, a plant that makes chairs of them, and a shop that sells both. */
final class SmallNetwork {
  static final LocalDate START = LocalDate.of(2027, 1, 4);
  static final Position PARTS = Position.of("PLANT", "PART");
  static final Position CHAIRS = Position.of("PLANT", "CHAIR");
  static final Position SHOP = Position.of("SHOP", "CHAIR");
  static final Position SOLD = Position.of("SUPPLIER", "PART");
  private static final double ANY = Double.POSITIVE_INFINITY;

  private SmallNetwork() {}

  static Network network() {
    return new Network(
        new MasterData(
            Settings.defaults("small", START),
            List.of(
                Site.of(SOLD.site(), Site.Kind.SUPPLIER),
                Site.of(PARTS.site(), Site.Kind.PLANT),
                Site.of(SHOP.site(), Site.Kind.WAREHOUSE)),
            List.of(new Item(PARTS.item(), "", 1, 0), new Item(CHAIRS.item(), "", 1, 0)),
            List.of(new SupplierTerms(SOLD, 1, ANY, 0, 0)),
            List.of(new Recipe(CHAIRS, ANY, 1, 1, 0, 0)),
            List.of(new BomLine(CHAIRS.item(), PARTS.item(), 4)),
            List.of(lane(SOLD, PARTS), lane(CHAIRS, SHOP)),
            Stream.of(PARTS, CHAIRS, SHOP)
                .map(p -> new StockPoint(p, 100, 0, StockBand.NONE, null))
                .toList(),
            List.of(),
            List.of(
                new Market(
                    SHOP,
                    20,
                    10,
                    0,
                    Market.Distribution.NORMAL,
                    Market.Shortage.BACKORDER,
                    1,
                    0,
                    0,
                    ANY,
                    new TreeMap<>(),
                    DemandBasis.STATED)),
            List.of(),
            List.of(),
            List.of(),
            List.of()));
  }

  static Instant hour(long hours) {
    return START.atStartOfDay(ZoneId.of("UTC")).toInstant().plus(Duration.ofHours(hours));
  }

  private static Lane lane(Position from, Position to) {
    return new Lane(new Route(from.site(), to.site(), from.item(), ""), 2, 0, 0, 0, ANY, 0, ANY);
  }
}
