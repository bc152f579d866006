package io.replan.optimizer;

import java.util.List;

/**
 * The tuning constants of a solve, by phase. Each says where its value came from. "Chosen by hand"
 * means that the value works on the example networks and that no study has compared it with others.
 * What each heuristic gains at these values is in {@code docs/figures.md}.
 */
final class SolveTuning {
  // Time limit

  /**
   * The share of the time limit after which the relaxation stops. Without a bound by then, the
   * solve fails. Chosen by hand.
   */
  static final double RELAXATION_TIME_SHARE = 0.65;

  /**
   * The share of the time limit after which improvement stops, which leaves time to finish and
   * verify a plan. Chosen by hand.
   */
  static final double IMPROVEMENT_TIME_SHARE = 0.9;

  /**
   * The largest relative gap at which a plan is accepted although the time limit interrupted the
   * making of it. Chosen by hand.
   */
  static final double MAX_INTERRUPTED_GAP = 0.05;

  // Relaxation and gap

  /**
   * A plan may exceed its bound by this share of the amounts in the objective before the bound
   * counts as invalid. It is the feasibility tolerance of SCIP.
   */
  static final double BOUND_TOLERANCE = 1e-6;

  /** The share of the allowed gap that a decomposed relaxation may use up. Chosen by hand. */
  static final double RELAXATION_GAP_SHARE = 0.5;

  /**
   * A plan may count as within the gap if its violation cost is at most this multiple of the
   * relaxation's. Chosen by hand.
   */
  static final double MAX_VIOLATION_RATIO = 1.01;

  // Slope scaling

  /** Chosen by hand. */
  static final int MAX_SCALING_ROUNDS = 6;

  /** An unused setup is priced as if this share were used. Chosen by hand. */
  static final double UNUSED_SETUP_SHARE = 0.2;

  /** No smaller share is priced, to keep prices within the solver's precision. Chosen by hand. */
  static final double MIN_SETUP_SHARE = 0.02;

  /** The share of the allowed gap that scaling may lose before a dive is tried. Chosen by hand. */
  static final double SCALING_GAP_SHARE = 0.5;

  // Nervousness reduction

  /** How often the penalties are recomputed from the latest solution. Chosen by hand. */
  static final int NERVOUSNESS_ROUNDS = 2;

  /**
   * A small change to an order costs this many times the change cost of the whole order. Chosen by
   * hand, together with the default change cost, after simulations in which demand ran below its
   * forecast.
   */
  static final double SMALL_CHANGE_PENALTY = 5;

  /** A change by this share of its order or more is not a small change. Chosen by hand. */
  static final double LARGE_CHANGE_SHARE = 0.5;

  // Rounding

  /**
   * The work allowed to a dive, in rounds times columns. Chosen by hand; 200,000 was tried, and its
   * further rounds lost more than they saved.
   */
  static final int DIVE_WORK_LIMIT = 30_000;

  /** The rounds that a dive gets however large the model is. Chosen by hand. */
  static final int MIN_DIVE_ROUNDS = 4;

  /**
   * A dive rounds up all that is left once that costs at most this share of the allowed gap. Chosen
   * by hand.
   */
  static final double DIVE_GAP_SHARE = 0.3;

  /**
   * From this many columns on, loads are consolidated and a revision skips branch and bound.
   * Derived: it is the size at which a dive is down to its minimum of rounds.
   */
  static final int LARGE_MODEL_COLUMNS = DIVE_WORK_LIMIT / MIN_DIVE_ROUNDS;

  /** The passes of load consolidation, with rising prices for extra loads. Chosen by hand. */
  static final List<LoadConsolidation.Pass> CONSOLIDATION_PASSES =
      List.of(
          new LoadConsolidation.Pass(3, 0.4, true),
          new LoadConsolidation.Pass(4, 0.35, true),
          new LoadConsolidation.Pass(6, 0.3, true),
          new LoadConsolidation.Pass(20, 0.1, false),
          new LoadConsolidation.Pass(200, 0, false));

  /** The largest share of a load that is kept free for rounding orders up. Chosen by hand. */
  static final double MAX_LOAD_HEADROOM = 0.1;

  /** Capacity rounding repeats, since one round can fill another shift. Chosen by hand. */
  static final int MAX_CAPACITY_ROUNDS = 6;

  /**
   * The reward per unit for reaching a rounded purchase, as a share of the violation price. Below
   * 1, so that commitments come first; otherwise chosen by hand.
   */
  static final double PURCHASE_REWARD_SHARE = 0.25;

  /**
   * The reward per unit for reaching any other rounded order is the unit's value plus this share of
   * its lowest sale value. Chosen by hand.
   */
  static final double SALE_REWARD_SHARE = 0.5;

  /** After this many passes, an order that still fits no lot size is dropped. Chosen by hand. */
  static final int MAX_ROUND_DOWN_PASSES = 25;

  /** How often rounding is tried while it violates commitments. Chosen by hand. */
  static final int MAX_ROUNDING_ATTEMPTS = 3;

  /** Each retry tightens a commitment by this multiple of its violation. Chosen by hand. */
  static final double RETRY_MARGIN_FACTOR = 2;

  // Local search and top-up

  /** The work allowed to a local search, in LP solves times columns. Chosen by hand. */
  static final int LOCAL_SEARCH_WORK_LIMIT = 30_000;

  /** A search over loads and setups alone needs a budget of this many moves. Chosen by hand. */
  static final int MIN_LOCAL_SEARCH_MOVES = 5;

  /** A move must improve the objective by more than this. Chosen by hand. */
  static final double MIN_MOVE_GAIN = 1e-3;

  /** How often top-up is repeated to recover lost sales. Chosen by hand. */
  static final int MAX_TOP_UPS = 3;

  // Branch and bound

  /** The largest model to hand to OR-Tools, per second of the time limit. Chosen by hand. */
  static final int MAX_COLUMNS_PER_SECOND = 800;

  /** The most orders to make integer unit by unit, per second of the limit. Chosen by hand. */
  static final int MAX_INTEGER_ORDERS_PER_SECOND = 15;

  /**
   * A revision searches for as long as its earlier phases took, but at least this long. Chosen by
   * hand.
   */
  static final double MIN_REVISION_SEARCH_SECONDS = 2;

  /**
   * The share of the allowed gap at which the search over lots stops. The rest is left for rounding
   * the other orders to whole units. Chosen by hand.
   */
  static final double LOT_SEARCH_GAP_SHARE = 0.8;

  /**
   * SCIP's bound is raised by this share of the violation cost, since its tolerances can otherwise
   * put the bound below a feasible plan. Chosen by hand.
   */
  static final double SCIP_BOUND_MARGIN = 1e-5;

  private SolveTuning() {}
}
