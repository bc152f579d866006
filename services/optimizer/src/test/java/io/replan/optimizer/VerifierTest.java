package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.shop;
import static io.replan.optimizer.ProblemBuilder.works;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The optimizer's plan for one problem is checked against a stricter one. */
class VerifierTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lanes    | from,to,lead_days,capacity;Mill,Shop,1,9          | exceeds its capacity",
        "lanes    | from,to,lead_days;Mill,Shop,2                     | falls to -10",
        "lanes    | from,to,mode;Mill,Shop,air                        | is unknown",
        "supplies | site,item,unit_cost,capacity;Mill,A,4,9           | exceeds what the site can send",
        "supplies | site,item,unit_cost,min_order;Mill,A,4,11         | cannot be ordered",
        "supplies | site,item,unit_cost,order_multiple;Mill,A,4,3     | cannot be ordered",
        "supplies | site,item,unit_cost;Mill,A,5                      | its profit is 200.0, not 220.0",
        "sites    | site,kind,throughput;Mill,supplier,9;Shop,hub,    | exceeds its throughput",
        "markets  | site,item,price,mean;Shop,A,10,9                  | is served more than it takes",
        "closures | site,start,end;Mill,2027-01-05,2027-01-05         | on 2027-01-05"
      })
  void aPlanThatBreaksARuleIsRefused(String table, String rows, String fault) {
    Plan plan = shop(3).solve().plan();
    Problem stricter = shop(3).with(table, rows).problem();

    assertThatThrownBy(() -> PlanVerifier.verify(stricter, plan))
        .isInstanceOf(PlanVerifier.InfeasiblePlanException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void aPlanThatLeavesNoHoursForItsSetupIsRefused() {
    Plan plan = works(1, "hours", "5").solve().plan();
    Problem stricter = works(1, "hours,setup_hours", "5,1").problem();

    assertThatThrownBy(() -> PlanVerifier.verify(stricter, plan))
        .hasMessageContaining("exceeds its hours");
  }
}
