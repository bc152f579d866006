package io.replan.optimizer.linear;

/** A column of a {@link LinearModel}. */
public record Variable(int index) {
  public Sum times(double factor) {
    return new Sum().add(this, factor);
  }
}
