package io.replan.engine.cluster;

import java.util.concurrent.Future;

/** The records on the input topics that have yet to reach the inbox. */
public interface InputBacklog {
  /**
   * Returns a future that completes once every record now on the input topics has been routed and
   * that transaction has committed. The call does not block, and the future never fails.
   */
  Future<?> cleared();
}
