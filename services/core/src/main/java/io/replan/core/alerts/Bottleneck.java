package io.replan.core.alerts;

import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Position;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;

/** The binding constraint behind a shortage, and what would relieve it. */
record Bottleneck(Kind kind, String cause, String relief) {
  /** The type of constraint. Where several bind, the earliest in this list is reported. */
  enum Kind implements KeywordEnum {
    HOURS,
    SUPPLIER,
    SITE,
    LANE,
    DECISION,
    MATERIAL,
    COST,
    LEAD_TIME
  }

  /** Follows the plan upstream from a position that is short in this period. */
  static Bottleneck at(Position position, Period t, PlanProjection projection) {
    return new BottleneckSearch(projection).at(position, t);
  }

  /** Such as "Lead time binds: …. It would help to …." */
  String describe() {
    String binds =
        switch (kind) {
          case HOURS -> "Plant hours bind";
          case SUPPLIER -> "The supplier binds";
          case SITE -> "The site binds";
          case LANE -> "The lane binds";
          case DECISION -> "A planner's decision binds";
          case MATERIAL -> "Material binds";
          case COST -> "Cost binds";
          case LEAD_TIME -> "Lead time binds";
        };
    return binds + ": " + cause + ". It would help to " + relief + ".";
  }
}
