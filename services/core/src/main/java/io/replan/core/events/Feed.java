package io.replan.core.events;

import io.replan.core.network.Keyword;

/** The input streams. Each has its own topic. */
public enum Feed implements Keyword {
  DEMAND,
  SHIPMENT,
  INVENTORY,
  DISRUPTION,
  CONTROL
}
