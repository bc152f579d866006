package io.replan.design.positioning;

import io.replan.core.network.KeywordEnum;

/** How a late delivery to a site counts in its safety stock. */
public enum LeadTimeRisk implements KeywordEnum {
  /** σL² · (Σ D·x)²: one late delivery hits all the site's markets at once. */
  SHARED,
  /** σL² · Σ (D·x)²: as if each market had its own lead time. Equation 7 of the thesis. */
  INDEPENDENT
}
