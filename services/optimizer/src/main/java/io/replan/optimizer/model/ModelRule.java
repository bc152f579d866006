package io.replan.optimizer.model;

/** A part of the planning model: its columns, its rows and what they earn or cost. */
public interface ModelRule {
  void addTo(PlanModel model);
}
