package io.replan.core.replanning;

import io.replan.core.desk.Clockwork;
import io.replan.core.desk.Revision;
import io.replan.core.desk.RevisionStore;
import io.replan.core.desk.RevisionWindow;
import io.replan.core.desk.SolveRequest;
import io.replan.core.events.Event;
import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.events.Feed;
import io.replan.core.events.OperatingMode;
import io.replan.core.learning.Learner;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.orders.OrderBook;
import io.replan.core.orders.PendingDecisions;
import io.replan.core.orders.RouteBlock;
import io.replan.core.orders.StalePlanCheck;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Solver;
import io.replan.core.status.NetworkState;
import io.replan.core.store.SequenceCounters;
import io.replan.core.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Plans one network: applies events, closes revision windows, and turns solved plans into
 * revisions. The service, {@code replay}, {@code plan} and the simulator all work through this
 * class. All its state is in the store, and the caller passes in the wall-clock time.
 */
public final class NetworkPlanner {
  /**
   * After this many stale results in a row, the next is published anyway, so that frequent events
   * cannot block all orders.
   */
  private static final int MAX_STALE_RESULTS = 3;

  /** About one event in this many also removes expired history. */
  private static final int SWEEP_EVERY = 1024;

  private final Network network;
  private final Settings settings;
  private final Clockwork clockMode;
  private final PlanOptions options;
  private final SequenceCounters counters;
  private final RevisionStore revisions;
  private final OrderBook book;
  private final PendingDecisions decisions;
  private final NetworkState state;
  private final EventValidator validator;
  private final FutureEvents future;
  private final Learner learner;
  private final RevisionBuilder builder;

  public NetworkPlanner(Store store, Network network, Clockwork clockMode) {
    this(store, network, clockMode, PlanOptions.of(network));
  }

  public NetworkPlanner(Store store, Network network, Clockwork clockMode, PlanOptions options) {
    this.network = network;
    this.clockMode = clockMode;
    this.options = options;
    settings = network.settings();
    counters = new SequenceCounters(store);
    revisions = new RevisionStore(store);
    book = new OrderBook(store);
    decisions = new PendingDecisions(store);
    state = new NetworkState(store, network, book);
    validator = new EventValidator(network, clockMode, state, store);
    future = new FutureEvents(store, network, clockMode, state);
    learner = new Learner(store, network, state);
    builder = new RevisionBuilder(store, network, state, learner);
  }

  /**
   * Loads this planner's master data into the store. Call it once for each version of the tables.
   * Live stock and open orders are kept.
   */
  public void loadMasterData(@Nullable Network former, Instant wallNow) {
    Instant first = clockMode == Clockwork.WALL ? null : settings.startOf(settings.start());
    RevisionWindow known = revisions.window();
    RevisionWindow window =
        known != null ? known : new RevisionWindow(first, wallNow, null, false, List.of(), 0);
    window = window.withTrigger(former == null ? "First plan" : "New master data");
    revisions.save(clockMode == Clockwork.WALL ? window.closingNow() : window);
    Instant now = now(wallNow);
    if (former != null && !former.data().equals(network.data())) {
      builder.keepBaseline(former, now);
      revisions.removePlans();
      learner.invalidate();
    }
    LocalDate today = settings.dayOf(now);
    state.loadOpeningState(
        former, today.isBefore(settings.start()) ? today : settings.start(), now);
  }

  public EventOutcome accept(Event sent, Instant wallNow) {
    RevisionWindow open = window();
    Instant now = open.now(wallNow);
    if (state.seen().contains(sent, now)) {
      return new EventOutcome.Duplicate();
    }
    // Until the first clock event sets the time, accept any event that is in the past by the wall
    // clock.
    Instant latest = open.clockUnset() && wallNow.isAfter(now) ? wallNow : now;
    Event event = future.dated(sent, now);
    if (event.fact() instanceof Fact.Decided) {
      state.supply().catchUp(now);
    }
    Optional<String> refusal =
        validator.timeRefusal(sent, latest).or(() -> validator.factRefusal(event, now));
    if (refusal.isPresent()) {
      return new EventOutcome.Refused(refusal.get());
    }
    Fact fact = event.fact();
    boolean changed = future.noteRedating(sent, event);
    changed |= future.holds(event, latest) || state.apply(event, now);
    if (fact instanceof Fact.Decided decided) {
      decisions.record(decided, EventOrderKey.of(event));
      changed = true;
    }
    RevisionWindow window = changed ? open.withTrigger(RevisionTriggers.of(fact)) : open;
    if (fact instanceof Fact.Tick) {
      window = window.advancedTo(event.time()).closingNow();
      if (future.advanceTo(window.now(wallNow))) {
        window = window.withTrigger("Inventory events");
      }
    } else if (changed && clockMode == Clockwork.WALL && RevisionTriggers.urgent(fact)) {
      window = window.closingNow();
    }
    revisions.save(window);
    if (changed && clockMode == Clockwork.WALL && fact.feed() == Feed.DISRUPTION) {
      abandonSolve();
    }
    state.seen().add(sent, window.now(wallNow));
    if (event.id().hashCode() % SWEEP_EVERY == 0) {
      state.sweep(now);
    }
    return new EventOutcome.Accepted();
  }

  /**
   * Brings stock up to date with the reports on supply since the last call. A plan never needs
   * this: it is for views between plans.
   */
  public void catchUp(Instant wallNow) {
    state.supply().catchUp(now(wallNow));
  }

  /** Whether the network is retired. Its windows need no solver: see {@link #reviseRetired}. */
  public boolean retired() {
    return state.operatingMode().mode() == OperatingMode.RETIRED;
  }

  /** Whether the window is to close. Windows that end during a solve merge into one. */
  public boolean due(Instant wallNow) {
    RevisionWindow window = window();
    boolean ended =
        clockMode == Clockwork.WALL
            && (!wallNow.isBefore(window.closesAt()) || !periodAt(wallNow).equals(window.period()));
    return (window.urgent() || ended) && revisions.runningSolve().isEmpty();
  }

  /**
   * Closes the window and opens the next. Returns a solve request, unless nothing changed or a
   * solve is already running.
   */
  public Optional<SolveRequest> closeWindow(Instant wallNow) {
    if (revisions.runningSolve().isPresent()) {
      return Optional.empty();
    }
    Instant now = now(wallNow);
    LocalDate period = periodAt(now);
    RevisionWindow closed = window();
    if (!retired() && (!closed.triggers().isEmpty() || !period.equals(closed.period()))) {
      learner.learn(now, options.horizon());
    }
    if (closed.period() != null && !period.equals(closed.period())) {
      closed = retired() ? closed : closed.withTrigger("A new period");
      state.removeExpired(now);
      List<RouteBlock> blocks = decisions.routeBlocks(period);
      book.removeExpired(
          period,
          now,
          id ->
              state.supply().status().has(id)
                  || blocks.stream().anyMatch(block -> id.equals(block.order())));
    }
    if (closed.triggers().isEmpty() && builder.newlyOverdue(now)) {
      closed = closed.withTrigger("A shipment is overdue");
    }
    state.sweep(now);
    revisions.save(
        closed.next(wallNow.plusMillis(Math.round(settings.revisionMinutes() * 60_000)), period));
    if (closed.triggers().isEmpty()) {
      return Optional.empty();
    }
    SolveRequest request =
        new SolveRequest(counters.next("solves"), builder.currentState(now).snapshot(), options);
    revisions.startSolve(
        new RevisionStore.RunningSolve(request.id(), wallNow, closed.triggers(), period),
        request,
        builder.corrections());
    return Optional.of(request);
  }

  /** When the solve under way was asked for. */
  public Optional<Instant> solvingSince() {
    return revisions.runningSolve().map(RevisionStore.RunningSolve::since);
  }

  /**
   * Verifies a solved plan, checks it against the events that arrived during the solve, and
   * publishes it. A duplicate result is ignored. A stale one is discarded, and the window is due
   * again.
   */
  public Optional<Revision> complete(long id, Plan plan, Instant wallNow) {
    RevisionStore.RunningSolve solve =
        revisions.runningSolve().filter(s -> s.id() == id).orElse(null);
    if (solve == null) {
      return Optional.empty();
    }
    if (retired()) {
      return Optional.of(windDown(solve, wallNow));
    }
    SolveRequest request = revisions.request().orElse(null);
    RevisionBuilder.CurrentState currentState = builder.currentState(now(wallNow));
    int staleResults = window().strikes();
    boolean mayDiscard = staleResults < MAX_STALE_RESULTS;
    if (request == null
        || !solve.period().equals(periodAt(currentState.time()))
        || (mayDiscard
            && !currentState.snapshot().disruptions().equals(request.snapshot().disruptions()))) {
      discard(solve);
      return Optional.empty();
    }
    Problem problem = request.problem(network);
    PlanProjection projection;
    try {
      projection = PlanVerifier.verify(problem, plan);
    } catch (PlanVerifier.InfeasiblePlanException e) {
      return fail(id, "the plan broke the rules: " + e.getMessage(), wallNow);
    }
    projection = builder.carriedOverPlan(problem, plan).orElse(projection);
    Problem current = problem;
    Set<Route> frozen = new HashSet<>();
    if (!currentState.snapshot().equals(request.snapshot())) {
      current = new Problem(network, currentState.snapshot(), request.options());
      StalePlanCheck staleCheck = new StalePlanCheck(problem, current);
      frozen.addAll(staleCheck.invalidatedRoutes(projection.plan()));
      frozen.addAll(mayDiscard ? staleCheck.oversuppliedRoutes(projection.plan()) : Set.of());
    }
    revisions.endSolve();
    RevisionWindow window =
        frozen.isEmpty() ? window() : window().withTrigger("Events overtook the last plan");
    revisions.save(
        frozen.isEmpty() || !mayDiscard
            ? window.withStaleResults(0)
            : window.withStaleResults(staleResults + 1).closingNow());
    return Optional.of(
        builder.publish(request, projection, current, currentState, frozen, solve.triggers()));
  }

  /**
   * Handles a failed solve: keeps the last plan, raises an alert, and retries when the next window
   * closes.
   */
  public Optional<Revision> fail(long id, String reason, Instant wallNow) {
    RevisionStore.RunningSolve solve =
        revisions.runningSolve().filter(s -> s.id() == id).orElse(null);
    if (solve == null) {
      return Optional.empty();
    }
    if (retired()) {
      return Optional.of(windDown(solve, wallNow));
    }
    if (revisions.request().isEmpty()) {
      discard(solve);
      return Optional.empty();
    }
    revisions.endSolve();
    revisions.save(window().withTrigger("The last solve failed"));
    RevisionBuilder.CurrentState currentState = builder.currentState(now(wallNow));
    Problem current = new Problem(network, currentState.snapshot(), options);
    return Optional.of(builder.keepLastPlan(current, currentState, reason, solve.triggers()));
  }

  /** Closes the window of a retired network, and publishes what became of its orders. */
  public Optional<Revision> reviseRetired(Instant wallNow) {
    return closeWindow(wallNow)
        .flatMap(request -> revisions.runningSolve())
        .map(solve -> windDown(solve, wallNow));
  }

  /** Closes the window and solves on this thread. */
  public Optional<Revision> revise(Solver solver, Instant wallNow) {
    if (retired()) {
      return reviseRetired(wallNow);
    }
    return closeWindow(wallNow)
        .flatMap(
            request -> {
              Plan plan;
              try {
                plan = solver.solve(request.problem(network));
              } catch (RuntimeException e) {
                return fail(
                    request.id(),
                    Objects.requireNonNullElse(e.getMessage(), e.toString()),
                    wallNow);
              }
              return complete(request.id(), plan, wallNow);
            });
  }

  private Revision windDown(RevisionStore.RunningSolve solve, Instant wallNow) {
    revisions.endSolve();
    RevisionBuilder.CurrentState currentState = builder.currentState(now(wallNow));
    return builder.windDown(
        new Problem(network, currentState.snapshot(), options), currentState, solve.triggers());
  }

  /** Abandons the running solve after a disruption, since its result would be discarded anyway. */
  private void abandonSolve() {
    if (window().strikes() < MAX_STALE_RESULTS) {
      revisions.runningSolve().ifPresent(this::discard);
    }
  }

  private void discard(RevisionStore.RunningSolve solve) {
    revisions.endSolve();
    RevisionWindow window = window();
    for (String trigger : solve.triggers()) {
      window = window.withTrigger(trigger);
    }
    revisions.save(window.withStaleResults(window.strikes() + 1).closingNow());
  }

  /** The first day of the period, or the day before the start while that has not come. */
  private LocalDate periodAt(Instant now) {
    LocalDate day = settings.dayOf(now);
    return day.isBefore(settings.start())
        ? settings.start().minusDays(1)
        : settings.periodStart(day);
  }

  private Instant now(Instant wallNow) {
    return window().now(wallNow);
  }

  private RevisionWindow window() {
    RevisionWindow window = Objects.requireNonNull(revisions.window(), "No master data was loaded");
    if (clockMode == Clockwork.WALL) {
      return window.clock() == null ? window : window.withClock(null);
    }
    // A store that was last used with the wall clock continues from the end of its window.
    return window.clock() == null ? window.withClock(window.closesAt()) : window;
  }
}
