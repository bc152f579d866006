package io.replan.engine.solving;

import io.replan.core.network.Network;
import io.replan.core.plan.Solver;
import io.replan.engine.state.Edition;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns jobs into results. It builds a network once for each edition. Thread-safe. */
public final class Solves {
  private static final Logger LOG = LoggerFactory.getLogger(Solves.class);

  private record Built(String digest, Network network) {}

  private final Solver solver;
  private final Map<String, Built> networks = new ConcurrentHashMap<>();

  public Solves(Solver solver) {
    this.solver = solver;
  }

  /** The values of the records that answer a job. A solver's failure is an answer too. */
  public List<byte[]> answer(String network, Job job) {
    Result result;
    try {
      result = Result.solved(solver.solve(job.request().problem(build(network, job.edition()))));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      if (!Thread.currentThread().isInterrupted()) {
        LOG.error("The solve of {} failed", network, e);
      }
      result = Result.failed(e);
    }
    return Chunk.records(job.request().id(), result);
  }

  private Network build(String name, Edition edition) {
    Built built = networks.get(name);
    if (built == null || !built.digest().equals(edition.digest())) {
      built = new Built(edition.digest(), edition.tables().network());
      networks.put(name, built);
    }
    return built.network();
  }
}
