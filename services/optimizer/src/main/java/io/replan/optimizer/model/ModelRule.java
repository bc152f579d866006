package io.replan.optimizer.model;

/** One part of the planning model, which adds its columns, rows and objective terms. */
public interface ModelRule {
  void addTo(PlanModel model);
}
