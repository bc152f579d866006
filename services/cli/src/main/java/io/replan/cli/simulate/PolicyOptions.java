package io.replan.cli.simulate;

import static java.util.Objects.requireNonNullElse;

import io.replan.cli.options.FlagChecks;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.SpellingSuggestion;
import io.replan.simulator.run.NetworkVariants;
import io.replan.simulator.run.PolicySpecification;
import io.replan.tables.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose the policies to compare, and how often they replan. */
final class PolicyOptions {
  private static final int MAX_POLICIES = 20;
  private static final int MAX_HORIZON = 1000;

  @Option(
      names = "--policy",
      paramLabel = "NAME:HORIZON",
      split = ",",
      description =
          "An objective with a horizon, such as accounting:10, or reorder-point. Repeat it to compare"
              + " several (the network's own settings, and reorder-point).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--replan-every",
      paramLabel = "N",
      description = "Periods from one plan to the next (${DEFAULT-VALUE}).")
  private int every = 1;

  @Option(
      names = "--change-cost",
      paramLabel = "COST",
      description = "Replaces the change_cost setting; 0 shows the churn that it saves.")
  private @Nullable Double changeCost;

  @Option(
      names = "--service-level",
      paramLabel = "SHARE",
      description = "What reorder-point sizes safety stock for (the service_level setting).")
  private @Nullable Double serviceLevel;

  int every() {
    return every;
  }

  /** The network with the settings that the flags replace. */
  Network adjust(Network network) {
    FlagChecks.checkRange("--change-cost", changeCost, 0, 1_000_000_000);
    return changeCost == null ? network : NetworkVariants.withChangeCost(network, changeCost);
  }

  /**
   * The policies named by {@code --policy}. The default is the network's own objective, and
   * optionally the reorder point baseline.
   */
  List<PolicySpecification> candidates(Network network, boolean withBaseline) {
    FlagChecks.checkRange("--replan-every", every, 1, MAX_HORIZON);
    if (serviceLevel != null && !(serviceLevel > 0 && serviceLevel < 1)) {
      throw new BadInputException(
          "--service-level must lie between 0 and 1, such as 0.95, not " + serviceLevel + ".");
    }
    if (names.size() > MAX_POLICIES) {
      throw new BadInputException("At most " + MAX_POLICIES + " policies can be compared at once.");
    }
    List<String> wanted = new ArrayList<>(names);
    if (names.isEmpty()) {
      wanted.add(network.settings().objective().keyword());
      if (withBaseline) {
        wanted.add(PolicySpecification.ReorderPoint.NAME);
      }
    }
    return wanted.stream().map(name -> parse(name, network)).toList();
  }

  private PolicySpecification parse(String policy, Network network) {
    String[] parts = policy.split(":", 2);
    int horizon = parts.length == 1 ? network.horizon() : horizon(parts[1].strip(), policy);
    if (parts[0]
        .strip()
        .replace('_', '-')
        .equalsIgnoreCase(PolicySpecification.ReorderPoint.NAME)) {
      return new PolicySpecification.ReorderPoint(
          requireNonNullElse(serviceLevel, network.settings().serviceLevel()));
    }
    Objective objective =
        KeywordEnum.parse(Objective.class, parts[0]).orElseThrow(() -> unknown(parts[0]));
    if (horizon < every) {
      throw new BadInputException(
          "The plans of %s:%s would run out before the next one. Lengthen the horizon to %s, or lower --replan-every."
              .formatted(objective.keyword(), horizon, every));
    }
    return new PolicySpecification.Optimising(objective, horizon);
  }

  private static int horizon(String text, String policy) {
    int horizon = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (horizon < 1 || horizon > MAX_HORIZON) {
      throw new BadInputException(
          "--policy \"%s\": the horizon must be a whole number of periods from 1 to %s."
              .formatted(policy, MAX_HORIZON));
    }
    return horizon;
  }

  private static BadInputException unknown(String name) {
    List<String> known =
        Stream.concat(
                Stream.of(Objective.values()).map(Objective::keyword),
                Stream.of(PolicySpecification.ReorderPoint.NAME))
            .toList();
    return new BadInputException(
        "There is no policy \"%s\".%s The policies are %s."
            .formatted(name, SpellingSuggestion.didYouMean(name, known), String.join(", ", known)));
  }
}
