package io.replan.design.steady;

import io.replan.core.network.KeywordEnum;

/** A kind of cost in a steady period. */
public enum CostCategory implements KeywordEnum {
  PURCHASES,
  PRODUCTION,
  INBOUND_FREIGHT,
  TRANSFER_FREIGHT,
  OUTBOUND_FREIGHT,
  DIRECT_FREIGHT,
  HANDLING,
  CROSS_DOCKING,
  CYCLE_STOCK,
  SAFETY_STOCK,
  FIXED
}
