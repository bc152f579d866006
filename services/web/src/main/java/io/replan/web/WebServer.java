package io.replan.web;

import io.quarkus.runtime.Application;
import io.replan.web.access.AuthenticationSettings;
import java.net.URI;

/** Quarkus, started and stopped by its caller. A process can start it once. */
public final class WebServer implements AutoCloseable {
  private final Application quarkus;
  private final URI address;

  private WebServer(Application quarkus, URI address) {
    this.quarkus = quarkus;
    this.address = address;
  }

  /**
   * Returns once the server accepts requests. The caller remains responsible for closing the
   * dependencies.
   */
  public static WebServer start(WebDependencies dependencies, String host, int port) {
    WebBeanProducers.provide(dependencies);
    AuthenticationSettings.Provider provider = dependencies.authentication().provider();
    if (provider != null) {
      System.setProperty("quarkus.oidc.tenant-enabled", "true");
      System.setProperty("quarkus.oidc.auth-server-url", provider.issuer().toString());
      System.setProperty("quarkus.oidc.client-id", provider.client());
    }
    System.setProperty("quarkus.http.host", host);
    System.setProperty("quarkus.http.port", Integer.toString(port));
    Application quarkus = load();
    quarkus.start(new String[0]);
    String authority = (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    return new WebServer(quarkus, URI.create("http://" + authority + "/"));
  }

  /** The dashboard's URL. */
  public URI address() {
    return address;
  }

  @Override
  public void close() {
    quarkus.stop();
  }

  /**
   * Loads the class that {@code Quarkus.run} would. That method also takes over signal handling and
   * process exit, so the caller could not control the order of shutdown.
   */
  private static Application load() {
    try {
      return Class.forName(
              Application.APP_CLASS_NAME, true, Thread.currentThread().getContextClassLoader())
          .asSubclass(Application.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The service runs only from the packaged jar.", e);
    }
  }
}
