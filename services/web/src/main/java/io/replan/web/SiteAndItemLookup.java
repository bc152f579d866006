package io.replan.web;

import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.SiteId;
import io.replan.core.network.SpellingSuggestion;
import io.replan.web.problems.ProblemDetail;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves site and item names in a request. An unknown name answers 400 with a suggestion. */
public final class SiteAndItemLookup {
  private SiteAndItemLookup() {}

  public static SiteId site(Network network, String field, @Nullable String name) {
    return new SiteId(
        requireKnown(
            field, "site", name, network.sites().stream().map(site -> site.id().value()).toList()));
  }

  public static ItemId item(Network network, @Nullable String name) {
    return new ItemId(
        requireKnown(
            "item",
            "item",
            name,
            network.items().stream().map(item -> item.id().value()).toList()));
  }

  private static String requireKnown(
      String field, String kind, @Nullable String name, List<String> names) {
    if (name == null) {
      throw ProblemDetail.badRequest("\"" + field + "\" is missing.");
    }
    if (!names.contains(name)) {
      throw ProblemDetail.badRequest(
          "There is no %s \"%s\".%s"
              .formatted(kind, name, SpellingSuggestion.didYouMean(name, names)));
    }
    return name;
  }
}
