package io.replan.schemas;

/** The schema registry gave no usable response. The message may be valid, so retry later. */
public final class RegistryUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RegistryUnavailableException(String reason) {
    super(reason);
  }
}
