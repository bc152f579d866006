package io.replan.schemas;

/** The schema registry gave no usable answer. The message is not at fault: wait, and try again. */
public final class RegistryUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RegistryUnavailableException(String reason) {
    super(reason);
  }
}
