package io.replan.cli.demo;

import io.replan.core.events.Disruption;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The demo's disruptions: four kinds in turn, each at a place chosen by the seed. Thread-safe. */
final class DemoDisruptions {
  private static final int FIRST_DAY = 3;
  private static final int DAYS_APART = 14;
  private static final double SURGE = 1.8;

  /** A disruption without a start date, and its description. */
  record UndatedDisruption(
      String id,
      SiteId site,
      @Nullable SiteId to,
      int days,
      double capacity,
      double demandFactor,
      String description) {
    Disruption from(LocalDate start) {
      return new Disruption(
          id, site, to, null, start, start.plusDays(days - 1L), capacity, 0, 1, demandFactor);
    }
  }

  private final Network network;
  private final Random random;
  private int count;

  DemoDisruptions(Network network, long seed) {
    this.network = network;
    random = new Random(seed);
  }

  boolean dueOn(LocalDate day) {
    return ChronoUnit.DAYS.between(network.settings().start(), day) % DAYS_APART == FIRST_DAY;
  }

  synchronized UndatedDisruption next() {
    count++;
    int days = 4 + random.nextInt(4);
    return switch (count % 4) {
      case 1 -> stop("fire", any(Site.Kind.PLANT), days, "A fire stops the plant %s for %s days.");
      case 2 ->
          stop(
              "strike",
              any(Site.Kind.SUPPLIER),
              days + 3,
              "A strike stops the supplier %s for %s days.");
      case 3 -> flood(days);
      default -> surge(days);
    };
  }

  private UndatedDisruption stop(String cause, SiteId site, int days, String description) {
    return new UndatedDisruption(
        cause + "-" + count, site, null, days, 0, 1, description.formatted(site, days));
  }

  private UndatedDisruption flood(int days) {
    Route road =
        pick(
            network.routes().stream()
                .filter(route -> network.site(route.to()).kind() == Site.Kind.WAREHOUSE)
                .toList());
    String description =
        "A flood closes the road from %s to %s for %s days."
            .formatted(road.from(), road.to(), days);
    return new UndatedDisruption("flood-" + count, road.from(), road.to(), days, 0, 1, description);
  }

  private UndatedDisruption surge(int days) {
    SiteId customer = any(Site.Kind.CUSTOMER);
    String description =
        "A promotion raises demand at %s by %s for %s days."
            .formatted(customer, MessageFormats.percent(SURGE - 1), days);
    return new UndatedDisruption("promotion-" + count, customer, null, days, 1, SURGE, description);
  }

  private SiteId any(Site.Kind kind) {
    return pick(network.sites().stream().filter(site -> site.kind() == kind).toList()).id();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
