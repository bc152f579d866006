package io.replan.core.supply;

import io.replan.core.events.EventOrderKey;
import io.replan.core.network.Position;
import java.time.Instant;

/** Write access to the stock ledger. */
public interface StockPoster {
  /** Posts a signed movement. Two movements of one position must not have the same stamp. */
  void post(Position position, EventOrderKey stamp, double change, Instant now);
}
