package io.replan.web.access;

import java.util.Set;

/** The roles that guard HTTP routes. A planner may also do what the other two may. */
public final class UserRole {
  /** Reads pages, the API and metrics. */
  public static final String VIEWER = "viewer";

  /** Decides on orders, runs what-if scenarios and changes master data. */
  public static final String PLANNER = "planner";

  /** Sends events about demand, shipments, stock and disruptions. */
  public static final String PRODUCER = "producer";

  static final Set<String> ALL = Set.of(VIEWER, PLANNER, PRODUCER);

  private UserRole() {}
}
