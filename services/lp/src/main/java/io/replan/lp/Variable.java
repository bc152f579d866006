package io.replan.lp;

/** A column of a {@link LinearModel}. */
public record Variable(int index) {
  public LinearExpression times(double factor) {
    return new LinearExpression().add(this, factor);
  }
}
