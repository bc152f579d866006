package io.replan.web.access;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Recognises configured users, and leaves everyone else to OpenID Connect. */
@Singleton
final class TokenAuthenticationMechanism implements HttpAuthenticationMechanism {
  private static final int AHEAD_OF_OIDC = DEFAULT_PRIORITY * 2;

  private final AuthenticationSettings authentication;

  TokenAuthenticationMechanism(AuthenticationSettings authentication) {
    this.authentication = authentication;
  }

  @Override
  public Uni<SecurityIdentity> authenticate(
      RoutingContext exchange, IdentityProviderManager providers) {
    Optional<UserAccounts.Account> account =
        authentication.disabled()
            ? Optional.of(new UserAccounts.Account(System.getProperty("user.name"), UserRole.ALL))
            : authentication.accounts().authenticate(exchange.request().getHeader("Authorization"));
    return Uni.createFrom().optional(account.map(TokenAuthenticationMechanism::identity));
  }

  @Override
  public Uni<ChallengeData> getChallenge(RoutingContext exchange) {
    return authentication.provider() != null
        ? Uni.createFrom().nullItem()
        : Uni.createFrom()
            .item(
                new ChallengeData(
                    401, "WWW-Authenticate", "Basic realm=\"Replan\", charset=\"UTF-8\""));
  }

  @Override
  public int getPriority() {
    return AHEAD_OF_OIDC;
  }

  private static SecurityIdentity identity(UserAccounts.Account account) {
    return QuarkusSecurityIdentity.builder()
        .setPrincipal(new QuarkusPrincipal(account.name()))
        .addRoles(account.roles())
        .build();
  }
}
