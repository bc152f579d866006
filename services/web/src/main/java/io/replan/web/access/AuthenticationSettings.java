package io.replan.web.access;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * How callers prove who they are.
 *
 * @param provider an OpenID Connect provider, or null
 */
public record AuthenticationSettings(UserAccounts accounts, @Nullable Provider provider) {
  /** An OpenID Connect provider, and the client that Replan is there. */
  public record Provider(URI issuer, String client) {}

  /** With no way to sign in, whoever is on this machine may do everything. */
  public boolean disabled() {
    return accounts.isEmpty() && provider == null;
  }
}
