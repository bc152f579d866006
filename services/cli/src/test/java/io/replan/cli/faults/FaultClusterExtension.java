package io.replan.cli.faults;

import java.io.IOException;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.support.TypeBasedParameterResolver;

/**
 * Gives all fault tests one {@link FaultCluster}, because starting it takes longer than most
 * faults. After each test it checks that nothing was lost or doubled. A failed test's cluster is
 * discarded, so that it cannot fail the next test too.
 */
final class FaultClusterExtension extends TypeBasedParameterResolver<FaultCluster>
    implements BeforeEachCallback, AfterEachCallback {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(FaultClusterExtension.class);

  /** JUnit closes this after the last test. */
  private record Shared(FaultCluster cluster) implements AutoCloseable {
    @Override
    public void close() throws Exception {
      try (cluster) {
        cluster.stopInstancesAndCheckOutput();
      }
    }
  }

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    if (store(context).get(Shared.class) == null) {
      store(context).put(Shared.class, new Shared(new FaultCluster()));
      cluster(context).start();
    }
    cluster(context).load().resume();
  }

  @Override
  public FaultCluster resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return cluster(context);
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    boolean reusable = false;
    try {
      if (context.getExecutionException().isEmpty()) {
        cluster(context).assertNothingLostOrDoubled();
        reusable = true;
      }
    } finally {
      if (!reusable) {
        store(context).remove(Shared.class, Shared.class).cluster().close();
      }
    }
  }

  private static FaultCluster cluster(ExtensionContext context) {
    return store(context).get(Shared.class, Shared.class).cluster();
  }

  private static ExtensionContext.Store store(ExtensionContext context) {
    return context.getRoot().getStore(NAMESPACE);
  }
}
