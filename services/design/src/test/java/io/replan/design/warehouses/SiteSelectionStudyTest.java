package io.replan.design.warehouses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.SiteId;
import io.replan.design.DesignTablesBuilder;
import io.replan.tables.BadInputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SiteSelectionStudyTest {
  /** Near can turn over 73 · 10 / 365 = 2 units a day, and Town wants 10. */
  private final DesignTablesBuilder builder =
      new DesignTablesBuilder()
          .table(
              "sites",
              "site,kind,fixed_cost,storage,inventory_turns,hours",
              "S,supplier",
              "Near,warehouse,5,73,10",
              "Far,warehouse,20",
              "Town,customer")
          .table("supplies", "site,item,unit_cost,capacity", "S,X,1,100")
          .table("stocks", "site,item", "Near,X", "Far,X")
          .table("markets", "site,item,mean", "Town,X,10")
          .table("lanes", "from,to,unit_cost", "S,Near,0", "S,Far,0", "Near,Town,1", "Far,Town,3");

  @Test
  void aSiteTooSmallToPayIsClosedUnlessItIsExpandedOrTurnsFaster() throws InterruptedException {
    SiteSelectionStudy study = study();
    SiteSelectionResult.Selection best = study.best();
    SiteSensitivity sensitivity =
        new SiteSensitivity.Analysis(study, List.of(1.0, 11.0), List.of(5.0))
            .run(best, DesignTablesBuilder.RUNNER);

    assertThat(best.open()).containsExactly(new SiteId("Far"));
    assertThat(best.cost()).isCloseTo(10 + 30 + 20, within(1e-6));
    SiteExpansion near =
        SiteExpansion.in((SiteSelectionResult.Selection) sensitivity.lifted(), study).get(0);
    assertThat(near.needed()).isTrue();
    assertThat(near.storage()).isCloseTo(1.25 * 365, within(1e-6));
    assertThat(((SiteSelectionResult.Selection) sensitivity.sweep().get(0).result()).open())
        .containsExactly(new SiteId("Near"));
    assertThat(sensitivity.sweep().get(1).result())
        .isEqualTo(SiteSelectionResult.NoSelection.CANNOT_COVER_DEMAND);
  }

  @Test
  void aSiteWithoutAFixedCostOrWithItsOwnMarketStaysOpen() {
    builder.row("sites", "Owned", "warehouse").row("markets", "Near", "X", 1);
    SiteSelectionStudy study = study();
    assertThat(study.openIn(study.best()))
        .extracting(SiteId::value)
        .containsExactly("Near", "Far", "Owned");
  }

  @Test
  void aPlantThatMakesTheItemIsChosenWithItsComponentsAndWithinItsHours() {
    builder
        .row("items", "Part")
        .row("sites", "P", "plant", 1, "", "", 2)
        .row("supplies", "S", "Part", 0.1)
        .row("stocks", "P", "Part")
        .row("stocks", "P", "X")
        .table("recipes", "site,item,units_per_hour,unit_cost", "P,X,3,0.5")
        .table("bom", "item,component,quantity", "X,Part,4")
        .table("lanes", "from,to,item,unit_cost", "S,P,Part,0", "P,Town,X,0", "S,Town,X,9");
    assertThat(study().best().cost()).isCloseTo(1 + 6 * (0.5 + 0.4) + 4 * (1 + 9), within(1e-6));
  }

  @Test
  void aMarketThatNoLaneReachesIsNamed() {
    builder.row("sites", "Island", "customer").row("markets", "Island", "X", 1);
    assertThatThrownBy(study()::best)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("X at Island")
        .hasMessageNotContaining("Town");
  }

  @Test
  void aMarketThatCapacityCannotCoverIsNamedWithWhatIsFull() {
    builder
        .row("sites", "Hill", "customer")
        .row("markets", "Hill", "X", 5)
        .row("lanes", "Near", "Hill", 1);
    assertThatThrownBy(study()::best)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("X at Hill (3 of 5)", "the storage of Near")
        .hasMessageNotContaining("Town");
  }

  private SiteSelectionStudy study() {
    return new SiteSelectionStudy(builder.network(), DesignTablesBuilder.EXACT);
  }
}
