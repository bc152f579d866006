package io.replan.engine.topology;

import io.replan.engine.state.UndoableByteStore;
import io.replan.schemas.RegistryUnavailableException;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs work whole or not at all, so that a fault in one network stops no other. */
final class UnitOfWork {
  private static final Logger LOG = LoggerFactory.getLogger(UnitOfWork.class);

  private final UndoableByteStore entries;
  private final Outbox outbox;
  private final NetworkRegistry offices;

  UnitOfWork(UndoableByteStore entries, Outbox outbox, NetworkRegistry offices) {
    this.entries = entries;
    this.outbox = outbox;
    this.offices = offices;
  }

  /**
   * A step within a step first settles what the outer one has done. Kafka's own failures pass
   * through, because they must abort the transaction.
   *
   * @return the failure, if the work was taken back
   */
  Optional<RuntimeException> run(String network, Runnable work) {
    flush();
    try {
      work.run();
    } catch (KafkaException e) {
      throw e;
    } catch (RegistryUnavailableException e) {
      // Reading comes first, so there is nothing to take back.
      return Optional.of(e);
    } catch (RuntimeException e) {
      LOG.error("A step of the network \"{}\" failed and was taken back", network, e);
      entries.rollBack();
      outbox.discard();
      offices.evict(network);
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
