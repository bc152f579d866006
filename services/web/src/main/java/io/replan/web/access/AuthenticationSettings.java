package io.replan.web.access;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** How callers authenticate: with configured accounts, OpenID Connect, both or neither. */
public record AuthenticationSettings(UserAccounts accounts, @Nullable Provider provider) {
  /** An OpenID Connect provider, and Replan's client id at it. */
  public record Provider(URI issuer, String client) {}

  /**
   * True if neither is configured. Every caller then has every role, so the server must listen on
   * loopback only.
   */
  public boolean disabled() {
    return accounts.isEmpty() && provider == null;
  }
}
