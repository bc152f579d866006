package io.replan.engine.solving;

import io.replan.core.network.Network;
import io.replan.core.plan.Solver;
import io.replan.engine.state.MasterDataVersion;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Solves jobs, caching each network until its master data changes. Thread-safe. */
public final class SolveRunner {
  private static final Logger LOG = LoggerFactory.getLogger(SolveRunner.class);

  private record CachedNetwork(String digest, Network network) {}

  private final Solver solver;
  private final Map<String, CachedNetwork> networks = new ConcurrentHashMap<>();

  public SolveRunner(Solver solver) {
    this.solver = solver;
  }

  /**
   * Returns the record values of the job's result. If the solver throws, the result is a failure.
   */
  public List<byte[]> answer(String network, SolveJob job) {
    SolveJobResult result;
    try {
      result =
          SolveJobResult.solved(solver.solve(job.request().problem(build(network, job.edition()))));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      if (!Thread.currentThread().isInterrupted()) {
        LOG.error("The solve of {} failed", network, e);
      }
      result = SolveJobResult.failed(e);
    }
    return SolveMessageChunk.records(job.request().id(), result);
  }

  private Network build(String name, MasterDataVersion version) {
    CachedNetwork built = networks.get(name);
    if (built == null || !built.digest().equals(version.digest())) {
      built = new CachedNetwork(version.digest(), version.tables().network());
      networks.put(name, built);
    }
    return built.network();
  }
}
