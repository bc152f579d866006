package io.replan.core.events;

import io.replan.core.network.KeywordEnum;

/** The input streams. Each has its own topic. */
public enum Feed implements KeywordEnum {
  DEMAND,
  SHIPMENT,
  INVENTORY,
  DISRUPTION,
  CONTROL
}
