package io.replan.core.desk;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.Feed;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.orders.Meanwhile;
import io.replan.core.orders.OrderBook;
import io.replan.core.orders.Rulings;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Projection;
import io.replan.core.plan.Solver;
import io.replan.core.plan.Verifier;
import io.replan.core.status.Stamp;
import io.replan.core.status.Status;
import io.replan.core.store.Counters;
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
 * The planning of one network: events in, revisions out. The service, {@code replay}, {@code plan}
 * and the simulator all work through this class. It keeps its whole state in the store, and is told
 * the machine's time by its caller.
 */
public final class Desk {
  /** After this many overtaken results in a row, one is published so that orders still flow. */
  private static final int MOST_STRIKES = 3;

  /** One event in this many pays for forgetting old ones. */
  private static final int SWEEP_EVERY = 1024;

  private final Network network;
  private final Settings settings;
  private final Clockwork clockwork;
  private final PlanOptions options;
  private final Counters counters;
  private final Archive archive;
  private final OrderBook book;
  private final Rulings rulings;
  private final Status status;
  private final Admission admission;
  private final Publisher publisher;

  public Desk(Store store, Network network, Clockwork clockwork) {
    this(store, network, clockwork, PlanOptions.of(network));
  }

  public Desk(Store store, Network network, Clockwork clockwork, PlanOptions options) {
    this.network = network;
    this.clockwork = clockwork;
    this.options = options;
    settings = network.settings();
    counters = new Counters(store);
    archive = new Archive(store);
    book = new OrderBook(store);
    rulings = new Rulings(store);
    status = new Status(store, network, book);
    admission = new Admission(network, clockwork);
    publisher = new Publisher(store, network, status);
  }

  /** Takes on this desk's master data, once. Live stock and open orders are kept. */
  public void adopt(@Nullable Network former, Instant wallNow) {
    Instant first = clockwork == Clockwork.WALL ? null : settings.startOf(settings.start());
    Window known = archive.window();
    Window window = known != null ? known : new Window(first, wallNow, null, false, List.of(), 0);
    window = window.noting(former == null ? "First plan" : "New master data");
    archive.save(clockwork == Clockwork.WALL ? window.hurried() : window);
    if (former == null || !former.data().equals(network.data())) {
      archive.forgetPlans();
    }
    Instant now = now(wallNow);
    LocalDate today = settings.dayOf(now);
    status.open(former, today.isBefore(settings.start()) ? today : settings.start(), now);
  }

  public Intake accept(Event event, Instant wallNow) {
    Window open = window();
    Instant now = open.now(wallNow);
    if (status.seen().contains(event, now)) {
      return new Intake.Repeated();
    }
    // Until a first clock event says what time it is, nothing in the machine's past is too far
    // ahead.
    Instant latest = open.unset() && wallNow.isAfter(now) ? wallNow : now;
    Optional<String> objection = admission.objection(event, latest).or(() -> objection(event, now));
    if (objection.isPresent()) {
      return new Intake.Refused(objection.get());
    }
    Fact fact = event.fact();
    boolean changed = status.apply(event, now) || fact instanceof Fact.ReplanRequested;
    if (fact instanceof Fact.Decided decided) {
      changed =
          rulings.hear(
              decided, Stamp.of(event), Objects.requireNonNull(book.find(decided.order())));
    }
    Window window = changed ? open.noting(Triggers.of(fact)) : open;
    if (fact instanceof Fact.Tick) {
      window = window.at(event.time()).hurried();
    } else if (changed && clockwork == Clockwork.WALL && Triggers.urgent(fact)) {
      window = window.hurried();
    }
    archive.save(window);
    if (changed && clockwork == Clockwork.WALL && fact.feed() == Feed.DISRUPTION) {
      abandonSolve();
    }
    status.seen().add(event, window.now(wallNow));
    if (event.id().hashCode() % SWEEP_EVERY == 0) {
      status.sweep(now);
    }
    return new Intake.Accepted();
  }

  /** Whether the window is to close. Windows that end during a solve merge into one. */
  public boolean due(Instant wallNow) {
    Window window = window();
    boolean ended =
        clockwork == Clockwork.WALL
            && (!wallNow.isBefore(window.closesAt()) || !periodAt(wallNow).equals(window.period()));
    return (window.urgent() || ended) && archive.solve().isEmpty();
  }

  /** Opens the next window, and asks for a plan unless nothing changed or one is being made. */
  public Optional<SolveRequest> closeWindow(Instant wallNow) {
    if (archive.solve().isPresent()) {
      return Optional.empty();
    }
    Instant now = now(wallNow);
    LocalDate period = periodAt(now);
    Window closed = window();
    if (closed.period() != null && !period.equals(closed.period())) {
      closed = closed.noting("A new period");
      status.tidy(now);
      book.tidy(period, now);
    }
    if (closed.triggers().isEmpty() && publisher.newlyOverdue(now)) {
      closed = closed.noting("A shipment is overdue");
    }
    status.sweep(now);
    archive.save(
        closed.next(wallNow.plusMillis(Math.round(settings.revisionMinutes() * 60_000)), period));
    if (closed.triggers().isEmpty()) {
      return Optional.empty();
    }
    SolveRequest request =
        new SolveRequest(counters.next("solves"), publisher.present(now).snapshot(), options);
    archive.begin(
        new Archive.Solve(request.id(), wallNow, closed.triggers(), period),
        request,
        publisher.corrections());
    return Optional.of(request);
  }

  /** When the solve under way was asked for. */
  public Optional<Instant> solvingSince() {
    return archive.solve().map(Archive.Solve::since);
  }

  /**
   * Checks a plan against the rules and against what happened meanwhile, and publishes it. Nothing
   * comes of a result that is repeated. One that is overtaken makes the desk due again.
   */
  public Optional<Revision> complete(long id, Plan plan, Instant wallNow) {
    Archive.Solve solve = archive.solve().filter(s -> s.id() == id).orElse(null);
    if (solve == null) {
      return Optional.empty();
    }
    SolveRequest request = archive.request().orElse(null);
    Publisher.Present present = publisher.present(now(wallNow));
    int strikes = window().strikes();
    boolean patient = strikes < MOST_STRIKES;
    if (request == null
        || !solve.period().equals(periodAt(present.time()))
        || (patient
            && !present.snapshot().disruptions().equals(request.snapshot().disruptions()))) {
      discard(solve);
      return Optional.empty();
    }
    Problem problem = request.problem(network);
    Projection projection;
    try {
      projection = Verifier.verify(problem, plan);
    } catch (Verifier.Unsound e) {
      return fail(id, "the plan broke the rules: " + e.getMessage(), wallNow);
    }
    projection = publisher.unchanged(problem, plan).orElse(projection);
    Problem current = problem;
    Set<Route> frozen = new HashSet<>();
    if (!present.snapshot().equals(request.snapshot())) {
      current = new Problem(network, present.snapshot(), request.options());
      Meanwhile meanwhile = new Meanwhile(problem, current);
      frozen.addAll(meanwhile.overtaken(projection.plan()));
      frozen.addAll(patient ? meanwhile.oversupplied(projection.plan()) : Set.of());
    }
    archive.end();
    Window window = frozen.isEmpty() ? window() : window().noting("Events overtook the last plan");
    archive.save(
        frozen.isEmpty() || !patient
            ? window.withStrikes(0)
            : window.withStrikes(strikes + 1).hurried());
    return Optional.of(
        publisher.publish(request, projection, current, present, frozen, solve.triggers()));
  }

  /** Lets the last plan stand, raises an alert, and tries again when the next window closes. */
  public Optional<Revision> fail(long id, String reason, Instant wallNow) {
    Archive.Solve solve = archive.solve().filter(s -> s.id() == id).orElse(null);
    if (solve == null) {
      return Optional.empty();
    }
    if (archive.request().isEmpty()) {
      discard(solve);
      return Optional.empty();
    }
    archive.end();
    archive.save(window().noting("The last solve failed"));
    Publisher.Present present = publisher.present(now(wallNow));
    Problem current = new Problem(network, present.snapshot(), options);
    return Optional.of(publisher.carryOn(current, present, reason, solve.triggers()));
  }

  /** Closes the window and solves on this thread. */
  public Optional<Revision> revise(Solver solver, Instant wallNow) {
    return closeWindow(wallNow)
        .flatMap(
            request -> {
              Plan plan;
              try {
                plan = solver.solve(request.problem(network));
              } catch (RuntimeException e) {
                return fail(request.id(), e.toString(), wallNow);
              }
              return complete(request.id(), plan, wallNow);
            });
  }

  private Optional<String> objection(Event event, Instant now) {
    if (event.fact() instanceof Fact.Decided decided) {
      return Rulings.objection(decided, book.find(decided.order()));
    }
    return status.canApply(event, now)
        ? Optional.empty()
        : Optional.of(
            "the count is so old that the movements after it are no longer known. Send a newer one.");
  }

  /** Its result would be discarded, so the disruption need not wait for it. */
  private void abandonSolve() {
    if (window().strikes() < MOST_STRIKES) {
      archive.solve().ifPresent(this::discard);
    }
  }

  private void discard(Archive.Solve solve) {
    archive.end();
    Window window = window();
    for (String trigger : solve.triggers()) {
      window = window.noting(trigger);
    }
    archive.save(window.withStrikes(window.strikes() + 1).hurried());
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

  private Window window() {
    Window window = Objects.requireNonNull(archive.window(), "No master data was adopted");
    if (clockwork == Clockwork.WALL) {
      return window.clock() == null ? window : window.on(null);
    }
    // A store that was last run on the wall clock goes on from where its window ended.
    return window.clock() == null ? window.on(window.closesAt()) : window;
  }
}
