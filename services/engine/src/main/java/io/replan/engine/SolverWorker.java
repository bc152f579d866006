package io.replan.engine;

import io.replan.core.plan.Solver;
import io.replan.engine.cluster.Clients;
import io.replan.engine.cluster.Contact;
import io.replan.engine.cluster.Names;
import io.replan.engine.solving.Worker;
import io.replan.wire.ClientSettings;
import java.time.Clock;
import java.time.Duration;
import org.apache.kafka.clients.admin.Admin;

/** A solver worker with no desks and no state, which can be scaled apart from the engines. */
public final class SolverWorker implements AutoCloseable {
  private final Admin admin;
  private final Contact contact;
  private final Worker worker;

  /** Starts at once, and waits for its topics if no engine has created them yet. */
  public SolverWorker(ClientSettings client, String prefix, Solver solver, int threads) {
    var clients = new Clients(client);
    worker = new Worker(clients, new Names(prefix), solver, threads, Clock.systemUTC());
    admin = clients.admin();
    contact = new Contact(admin);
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
