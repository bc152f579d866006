package io.replan.tables.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.replan.core.network.ItemId;
import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.tables.BadInputException;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioOverlayTest {
  private static final Tables BASE =
      NetworkReader.readCsv(
              "sketch",
              Map.of(
                  "items",
                  "item\nX\nY",
                  "sites",
                  "site,kind,throughput\nS,supplier,50\nW1,warehouse\nW2,warehouse\nTown,customer",
                  "supplies",
                  "site,item,unit_cost\nS,X,1\nS,Y,2",
                  "stocks",
                  "site,item\nW1,X\nW1,Y\nW2,X",
                  "pools",
                  "pool,item,sites,min\nall,X,W1|W2,5\nall,Y,W1,5",
                  "markets",
                  "site,item,mean\nTown,X,10",
                  "lanes",
                  "from,to,lead_days,unit_cost\nS,W1,4,1\nS,W2,4,1\nW1,Town,1,0.1\nW2,Town,1,3"),
              Clock.systemUTC())
          .tables();

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aRowChangesOnlyTheCellsThatItFills() throws IOException {
    Lane lane = lane(with("lanes", "from,to,unit_cost", "S,W1,7"), "S", "W1", "X");
    assertThat(List.of(lane.unitCost(), lane.leadDays())).containsExactly(7.0, 4.0);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aLaneForOneItemStartsFromTheLaneForAll() throws IOException {
    Network network = with("lanes", "from,to,item,unit_cost", "S,W1,Y,7");
    assertThat(lane(network, "S", "W1", "Y").leadDays()).isEqualTo(4);
    assertThat(lane(network, "S", "W1", "Y").unitCost()).isEqualTo(7);
    assertThat(lane(network, "S", "W1", "X").unitCost()).isEqualTo(1);
  }

  @Test
  void patternsScaleManyRowsAndALimitCanBeCleared() throws IOException {
    with("sites", "action,site,throughput", "clear,S,0");
    Network network = with("lanes", "Action;From;Unit cost", "Scale;W*;1,5");
    assertThat(network.lanes())
        .extracting(Lane::unitCost)
        .containsExactly(1.0, 1.0, 1.0, 0.15, 4.5);
    assertThat(network.site(new SiteId("S")).throughput()).isInfinite();
  }

  @Test
  void onlyKeptLanesRemainBesideNewOnes() throws IOException {
    Network network = with("lanes", "action,from,to", ",S,Town", "keep,S|W2,W2|Town");
    assertThat(network.lanes())
        .extracting(lane -> lane.route().from() + ">" + lane.route().to())
        .containsExactly("S>W2", "W2>Town", "S>Town");
  }

  @Test
  void aDroppedSiteTakesItsLanesStocksAndPlacesInPools() throws IOException {
    Network network = with("sites", "action,site", "drop,W1");
    assertThat(network.lanes()).hasSize(2);
    assertThat(network.pools())
        .singleElement()
        .satisfies(pool -> assertThat(pool.members()).containsExactly(Position.of("W2", "X")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          sites; action,site; drop,Town; a dropped site has markets: X at Town
          sites; action,site; drop,Twon; row 2, column "site": no row of sites has this key. Did you mean "Town"?
          sites; action,site; dorp,W1; row 2, column "action"
          sites; action,site,storage; scale,W1,2; nothing to scale
          sites; action,site,storage; scale,W1,; fills no column to scale
          sites; site,kind,storage; W3,warehouse,-1; sites.csv, row 2, column "storage"
          lanes; from,to; W-1,W2; lanes.csv, row 2, column "from": there is no site "W-1"
          lanes; from,to,unit_cost; Q*,W2,1; no row of lanes has this key
          lanes; action,form; drop,S; column "form"
          lane5; from,to; S,W1; no table has this name. Did you mean "lanes"?
          """)
  void aSlipIsRefusedWhereItStands(String table, String header, String row, String message) {
    assertThatThrownBy(() -> with(table, header, row))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private Network with(String table, String... lines) throws IOException {
    Files.write(folder.resolve(table + ".csv"), List.of(lines));
    return ScenarioOverlay.read(folder, BASE, warnings::add);
  }

  private static Lane lane(Network network, String from, String to, String item) {
    return Objects.requireNonNull(
        network.lane(new Route(new SiteId(from), new SiteId(to), new ItemId(item), "")));
  }
}
