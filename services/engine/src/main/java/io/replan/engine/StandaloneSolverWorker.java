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

/** A solver worker with no desks and no state, which can be scaled apart from the engines. */
public final class StandaloneSolverWorker implements AutoCloseable {
  private final Admin admin;
  private final BrokerHealthCheck contact;
  private final SolveJobConsumer worker;

  /** Starts at once, and waits for its topics if no engine has created them yet. */
  public StandaloneSolverWorker(ClientSettings client, String prefix, Solver solver, int threads) {
    var clients = new KafkaClientFactory(client);
    worker =
        new SolveJobConsumer(clients, new TopicNames(prefix), solver, threads, Clock.systemUTC());
    admin = clients.admin();
    contact = new BrokerHealthCheck(admin);
  }

  /** False once only a restart can help. A worker that waits for Kafka is live. */
  public boolean live() {
    return worker.alive();
  }

  /** Whether it has joined its group, and the cluster answers. */
  public boolean ready() {
    return live() && worker.joined() && contact.reachable();
  }

  /** Hands the solves under way to other workers. */
  @Override
  public void close() {
    worker.close();
    contact.close();
    admin.close(Duration.ZERO);
  }
}
