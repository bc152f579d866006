package io.replan.engine.topology;

import io.replan.engine.state.UndoableByteStore;
import io.replan.schemas.RegistryUnavailableException;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs work atomically: if it throws, its writes and output are discarded. So a bug that one
 * network triggers does not stop the others.
 */
final class UnitOfWork {
  private static final Logger LOG = LoggerFactory.getLogger(UnitOfWork.class);

  private final UndoableByteStore entries;
  private final Outbox outbox;
  private final NetworkRegistry networks;

  UnitOfWork(UndoableByteStore entries, Outbox outbox, NetworkRegistry networks) {
    this.entries = entries;
    this.outbox = outbox;
    this.networks = networks;
  }

  /**
   * Runs the work. A nested call first makes the outer work's changes final. A {@link
   * KafkaException} is rethrown, because it must abort the transaction.
   *
   * @return the failure, if the work was rolled back
   */
  Optional<RuntimeException> run(String network, Runnable work) {
    flush();
    try {
      work.run();
    } catch (KafkaException e) {
      throw e;
    } catch (RegistryUnavailableException e) {
      // Decoding precedes any write, so there is nothing to roll back.
      return Optional.of(e);
    } catch (RuntimeException e) {
      LOG.error("Work on the network \"{}\" failed and was rolled back", network, e);
      entries.rollBack();
      outbox.discard();
      networks.evict(network);
      return Optional.of(e);
    }
    flush();
    return Optional.empty();
  }

  private void flush() {
    entries.savepoint();
    outbox.send();
  }
}
