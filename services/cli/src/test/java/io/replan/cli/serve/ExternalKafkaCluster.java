package io.replan.cli.serve;

import io.replan.broker.EmbeddedBroker;
import java.nio.file.Path;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/**
 * A Kafka that is not the service's: in a container where there is Docker, else embedded. With
 * {@code -Dreplan.docker=false} it does not look for Docker.
 */
record ExternalKafkaCluster(String hosts, Runnable stop) implements AutoCloseable {
  static ExternalKafkaCluster start(Path folder) {
    boolean allowed = !"false".equals(System.getProperty("replan.docker"));
    if (allowed && DockerClientFactory.instance().isDockerAvailable()) {
      var container = new KafkaContainer("apache/kafka:4.1.2");
      container.start();
      return new ExternalKafkaCluster(container.getBootstrapServers(), container::stop);
    }
    System.err.println(
        "Docker is absent or switched off, so the test's Kafka is the embedded broker.");
    var broker = EmbeddedBroker.start(folder);
    return new ExternalKafkaCluster(broker.hosts(), broker::close);
  }

  @Override
  public void close() {
    stop.run();
  }
}
