package io.replan.engine.topology;

import io.replan.core.events.Fact;
import io.replan.core.replanning.EventOutcome;
import io.replan.core.store.Store;
import io.replan.schemas.RegistryUnavailableException;
import io.replan.wire.EventRecordReader;
import io.replan.wire.MasterDataChunking;
import io.replan.wire.MasterDataPart;
import io.replan.wire.ParsedInput;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees to it that each letter ends at its network's desk, or else as a dead letter. */
final class InputHandler {
  /** How long an event waits for its network's first master data. */
  static final Duration PUBLICATION_GRACE = Duration.ofSeconds(10);

  private static final Logger LOG = LoggerFactory.getLogger(InputHandler.class);
  private static final Duration REGISTRY_BACKOFF = Duration.ofSeconds(10);
  private static final int MAX_RESUMED = 10_000;

  private final EventRecordReader reader;
  private final NetworkRegistry offices;
  private final Outbox outbox;
  private final UnitOfWork steps;
  private final Consumer<String> onClock;
  private final MasterDataRetryBuffer waitingRoom;
  private final RegistryRetryQueue delays;
  private Instant askRegistryAt = Instant.MIN;

  /** Tells {@code onClock} the name of each network that has just taken in a clock event. */
  InputHandler(
      TopologyContext setup,
      Store common,
      NetworkRegistry offices,
      Outbox outbox,
      UnitOfWork steps,
      Consumer<String> onClock) {
    this.offices = offices;
    this.outbox = outbox;
    this.steps = steps;
    this.onClock = onClock;
    reader = setup.format().reader();
    waitingRoom = new MasterDataRetryBuffer(common, setup.backlog(), outbox);
    delays = new RegistryRetryQueue(common);
  }

  void handle(InboxMessage mail) {
    if (mail.input() != null) {
      handle(mail.input());
    } else if (mail.seenUntil() != null && delays.networks().isEmpty()) {
      waitingRoom.expire(mail.seenUntil());
    }
  }

  private void handle(InputRecord letter) {
    Long clock = letter.afterClock();
    if (clock != null && mustWait(letter.network(), clock)) {
      barrierOf(letter.network()).add(letter, clock, outbox.now());
    } else {
      admit(letter);
    }
  }

  private void admit(InputRecord letter) {
    if (delays.hasQueued(letter.network()) || !tryApply(letter)) {
      delays.add(letter);
    }
  }

  /** Lets in the letters whose turn has come, until a clock among them starts a solve. */
  void releaseBuffered(String network) {
    ClockBarrierBuffer turns = barrierOf(network);
    int called = 0;
    while (called < MAX_RESUMED && !solving(network)) {
      List<ClockBarrierBuffer.Buffered> due = turns.due(outbox.now());
      for (int i = 0; i < due.size() && !solving(network); i++) {
        turns.remove(due.get(i));
        admit(due.get(i).letter());
      }
      if (due.isEmpty()) {
        return;
      }
      called += due.size();
    }
  }

  /** Until its network is published, a letter waits for that instead. */
  private boolean mustWait(String network, long afterClock) {
    return offices.find(network).isPresent()
        && (solving(network) || barrierOf(network).tooEarly(afterClock));
  }

  private boolean solving(String network) {
    return offices.find(network).filter(NetworkRuntime::solving).isPresent();
  }

  private ClockBarrierBuffer barrierOf(String network) {
    return new ClockBarrierBuffer(offices.storeOf(network));
  }

  /** Looks after the letters that wait. */
  void punctuate() {
    waitingRoom.sendWatermarkIfDue();
    if (outbox.now().isAfter(askRegistryAt)) {
      delays.networks().forEach(this::resume);
    }
  }

  private void resume(String network) {
    for (int i = 0; i < MAX_RESUMED && outbox.now().isAfter(askRegistryAt); i++) {
      if (!delays.first(network).map(this::tryApply).orElse(false)) {
        return;
      }
      delays.removeFirst(network);
    }
  }

  /** False if it cannot be read for now. */
  private boolean tryApply(InputRecord letter) {
    Optional<RuntimeException> failure = steps.run(letter.network(), () -> apply(letter));
    if (failure.isPresent() && failure.get() instanceof RegistryUnavailableException down) {
      LOG.warn("Events of \"{}\" are delayed. {}", letter.network(), down.getMessage());
      askRegistryAt = outbox.now().plus(REGISTRY_BACKOFF);
      return false;
    }
    failure.ifPresent(fault -> refuse(letter, "Replan failed on this event: " + fault));
    return true;
  }

  private void apply(InputRecord letter) {
    Optional<NetworkRuntime> office = offices.find(letter.network());
    ZoneId zone = office.map(NetworkRuntime::zone).orElse(ZoneOffset.UTC);
    ParsedInput incoming = reader.read(letter.value(), letter.network(), zone);
    if (incoming instanceof ParsedInput.Rejected refused) {
      refuse(letter, refused.reason());
    } else if (incoming instanceof MasterDataPart part) {
      publish(letter, part);
    } else if (office.isEmpty()) {
      String reason = "there is no network \"%s\". Publish it, then send the event again.";
      waitingRoom.add(letter, reason.formatted(letter.network()), PUBLICATION_GRACE);
    } else if (incoming instanceof ParsedInput.ValidEvent happened) {
      if (office.get().accept(happened.event()) instanceof EventOutcome.Refused refused) {
        waitingRoom.add(letter, refused.reason(), Duration.ZERO);
      }
      if (happened.event().fact() instanceof Fact.Tick) {
        barrierOf(letter.network()).pass(letter.offset());
        onClock.accept(letter.network());
      }
    }
  }

  private void publish(InputRecord letter, MasterDataPart part) {
    MasterDataChunking.Outcome outcome =
        new MasterDataChunking(offices.storeOf(part.network())).add(part);
    if (outcome instanceof MasterDataChunking.Rejected rejected) {
      refuse(letter, rejected.reason());
    } else if (outcome instanceof MasterDataChunking.Complete complete) {
      offices.publish(complete.tables(), complete.network());
      waitingRoom.takeAll(part.network()).forEach(this::handle);
    }
  }

  private void refuse(InputRecord letter, String reason) {
    outbox.publish(letter.toDeadLetter(reason, outbox.now()));
  }
}
