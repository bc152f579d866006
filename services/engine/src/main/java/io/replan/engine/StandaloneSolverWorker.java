package io.replan.engine;

import io.replan.core.plan.Solver;
import io.replan.engine.cluster.BrokerHealthCheck;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.engine.cluster.TopicNames;
import io.replan.engine.solving.SolveJobConsumer;
import io.replan.wire.ClientSettings;
import java.time.Clock;
import java.time.Duration;
import org.apache.kafka.clients.admin.Admin;

/** A stateless solver worker that runs without an engine, so that it can be scaled separately. */
public final class StandaloneSolverWorker implements AutoCloseable {
  private final Admin admin;
  private final BrokerHealthCheck healthCheck;
  private final SolveJobConsumer worker;

  /** Starts at once, and waits for its topics if no engine has created them yet. */
  public StandaloneSolverWorker(ClientSettings client, String prefix, Solver solver, int threads) {
    var clients = new KafkaClientFactory(client);
    worker =
        new SolveJobConsumer(clients, new TopicNames(prefix), solver, threads, Clock.systemUTC());
    admin = clients.admin();
    healthCheck = new BrokerHealthCheck(admin);
  }

  /** False once the worker cannot recover without a restart. Waiting for Kafka counts as live. */
  public boolean live() {
    return worker.alive();
  }

  /** Whether it has joined its group, and the cluster answers. */
  public boolean ready() {
    return live() && worker.joined() && healthCheck.reachable();
  }

  /** Hands the solves under way to other workers. */
  @Override
  public void close() {
    worker.close();
    healthCheck.close();
    admin.close(Duration.ZERO);
  }
}
