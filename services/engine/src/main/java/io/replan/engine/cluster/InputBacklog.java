package io.replan.engine.cluster;

import java.util.concurrent.Future;

/** The records on the input topics that have yet to reach the inbox. */
public interface InputBacklog {
  /**
   * Does not block. The answer is done once every record that the input topics held at the call has
   * been taken up, and the transaction that took it is committed. It never fails.
   */
  Future<?> cleared();
}
