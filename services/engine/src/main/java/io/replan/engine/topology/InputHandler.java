package io.replan.engine.topology;

import io.replan.core.events.Fact;
import io.replan.core.replanning.EventOutcome;
import io.replan.core.store.Store;
import io.replan.engine.state.MasterDataVersion;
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

/**
 * Passes each input record to its network's planner, buffers it for later, or makes it a dead
 * letter.
 */
final class InputHandler {
  /** How long an event waits for its network's first master data. */
  static final Duration PUBLICATION_GRACE = Duration.ofSeconds(10);

  private static final Logger LOG = LoggerFactory.getLogger(InputHandler.class);
  private static final Duration REGISTRY_BACKOFF = Duration.ofSeconds(10);
  private static final int MAX_RESUMED = 10_000;

  private final EventRecordReader reader;
  private final NetworkRegistry networks;
  private final Outbox outbox;
  private final UnitOfWork unitOfWork;
  private final Consumer<String> onClock;
  private final MasterDataRetryBuffer masterDataRetries;
  private final RegistryRetryQueue registryRetries;
  private Instant askRegistryAt = Instant.MIN;

  /** Calls {@code onClock} with the network's name after each clock event. */
  InputHandler(
      TopologyContext shared,
      Store common,
      NetworkRegistry networks,
      Outbox outbox,
      UnitOfWork unitOfWork,
      Consumer<String> onClock) {
    this.networks = networks;
    this.outbox = outbox;
    this.unitOfWork = unitOfWork;
    this.onClock = onClock;
    reader = shared.format().reader();
    masterDataRetries = new MasterDataRetryBuffer(common, shared.backlog(), outbox);
    registryRetries = new RegistryRetryQueue(common);
  }

  void handle(InboxMessage message) {
    if (message.input() != null) {
      handle(message.input());
    } else if (message.seenUntil() != null && registryRetries.networks().isEmpty()) {
      masterDataRetries.expire(message.seenUntil());
    }
  }

  private void handle(InputRecord input) {
    Long clock = input.afterClock();
    if (clock != null && mustWait(input.network(), clock)) {
      barrierOf(input.network()).add(input, clock, outbox.now());
    } else {
      admit(input);
    }
  }

  private void admit(InputRecord input) {
    if (registryRetries.hasQueued(input.network()) || !tryApply(input)) {
      registryRetries.add(input);
    }
  }

  /**
   * Applies buffered records whose clock has passed, until a clock event among them starts a solve.
   */
  void releaseBuffered(String network) {
    ClockBarrierBuffer barrier = barrierOf(network);
    int released = 0;
    while (released < MAX_RESUMED && !solving(network)) {
      List<ClockBarrierBuffer.Buffered> due = barrier.due(outbox.now());
      for (int i = 0; i < due.size() && !solving(network); i++) {
        barrier.remove(due.get(i));
        admit(due.get(i).letter());
      }
      if (due.isEmpty()) {
        return;
      }
      released += due.size();
    }
  }

  /**
   * Whether a record must wait for its clock. If its network is not published, it waits for master
   * data instead.
   */
  private boolean mustWait(String network, long afterClock) {
    return networks.find(network).isPresent()
        && (solving(network) || barrierOf(network).tooEarly(afterClock));
  }

  private boolean solving(String network) {
    return networks.find(network).filter(NetworkRuntime::solving).isPresent();
  }

  private ClockBarrierBuffer barrierOf(String network) {
    return new ClockBarrierBuffer(networks.storeOf(network));
  }

  /**
   * Expires records that wait for master data, and retries those that wait for the schema registry.
   */
  void punctuate() {
    masterDataRetries.sendWatermarkIfDue();
    if (outbox.now().isAfter(askRegistryAt)) {
      registryRetries.networks().forEach(this::resume);
    }
  }

  private void resume(String network) {
    for (int i = 0; i < MAX_RESUMED && outbox.now().isAfter(askRegistryAt); i++) {
      if (!registryRetries.first(network).map(this::tryApply).orElse(false)) {
        return;
      }
      registryRetries.removeFirst(network);
    }
  }

  /** Applies a record, or returns false if the schema registry is needed and unavailable. */
  private boolean tryApply(InputRecord input) {
    Optional<RuntimeException> failure = unitOfWork.run(input.network(), () -> apply(input));
    if (failure.isPresent() && failure.get() instanceof RegistryUnavailableException down) {
      LOG.warn("Events of \"{}\" are delayed. {}", input.network(), down.getMessage());
      askRegistryAt = outbox.now().plus(REGISTRY_BACKOFF);
      return false;
    }
    failure.ifPresent(fault -> refuse(input, "Replan failed on this event: " + fault));
    return true;
  }

  private void apply(InputRecord input) {
    Optional<NetworkRuntime> runtime = networks.find(input.network());
    ZoneId zone = runtime.map(NetworkRuntime::zone).orElse(ZoneOffset.UTC);
    ParsedInput parsed = reader.read(input.value(), input.network(), zone);
    if (parsed instanceof ParsedInput.Rejected refused) {
      refuse(input, refused.reason());
    } else if (parsed instanceof MasterDataPart part && (!part.patch() || runtime.isPresent())) {
      publish(input, part);
    } else if (runtime.isEmpty()) {
      String reason = "there is no network \"%s\". Publish it, then send the event again.";
      masterDataRetries.add(input, reason.formatted(input.network()), PUBLICATION_GRACE);
    } else if (parsed instanceof ParsedInput.ValidEvent valid) {
      if (runtime.get().accept(valid.event()) instanceof EventOutcome.Refused refused) {
        masterDataRetries.add(input, refused.reason(), Duration.ZERO);
      }
      if (valid.event().fact() instanceof Fact.Tick) {
        barrierOf(input.network()).pass(input.offset());
        onClock.accept(input.network());
      }
    }
  }

  private void publish(InputRecord input, MasterDataPart part) {
    Store store = networks.storeOf(part.network());
    MasterDataChunking.Outcome outcome =
        new MasterDataChunking(store, () -> MasterDataVersion.in(store).tables()).add(part);
    if (outcome instanceof MasterDataChunking.Rejected rejected) {
      refuse(input, rejected.reason());
    } else if (outcome instanceof MasterDataChunking.Complete complete) {
      networks.publish(complete.tables(), complete.network(), part.patch());
      masterDataRetries.takeAll(part.network()).forEach(this::handle);
    }
  }

  private void refuse(InputRecord input, String reason) {
    outbox.publish(input.toDeadLetter(reason, outbox.now()));
  }
}
