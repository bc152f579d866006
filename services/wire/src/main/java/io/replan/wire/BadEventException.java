package io.replan.wire;

/** Input that holds no usable event. The message names the place and the cause. */
public final class BadEventException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadEventException(String reason) {
    super(reason);
  }

  public BadEventException(String reason, Throwable cause) {
    super(reason, cause);
  }

  static BadEventException inField(String field, String cause) {
    return new BadEventException("field \"" + field + "\": " + cause);
  }
}
