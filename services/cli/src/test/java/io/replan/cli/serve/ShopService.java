package io.replan.cli.serve;

import static org.awaitility.Awaitility.await;

import io.replan.cli.ReplanProcess;
import io.replan.schemas.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.apache.kafka.common.utils.Utils;

/**
 * The packaged service planning the {@link ShopNetwork} on the event clock, started once for all
 * tests.
 */
final class ShopService implements AutoCloseable {
  private final ShutdownStack parts = new ShutdownStack();
  private Instant now = Instant.parse("2027-01-04T08:00:00Z");

  final ReplanProcess replan;
  final ExternalKafkaClient client;

  private ShopService() throws IOException {
    Path folder = Files.createTempDirectory("replan-shop");
    parts.closeFirst(() -> Utils.delete(folder.toFile()));
    ExternalKafkaCluster kafka =
        parts.open(() -> ExternalKafkaCluster.start(folder.resolve("cluster")));
    String tables = ShopNetwork.write(folder, "start,2027-01-04").toString();
    replan =
        ReplanProcess.serving(
            folder, "serve", "--network", tables, "--clock", "events", "--kafka", kafka.hosts());
    parts.closeFirst(replan);
    client = parts.open(() -> new ExternalKafkaClient(kafka.hosts()));
    client.sendJson(Topic.CONTROL, event("clock", ""));
    await().atMost(ReplanProcess.PATIENCE).until(() -> ShopNetwork.revision(replan) > 0);
  }

  /** A time on the network's first day that is later than any returned before. */
  Instant later() {
    now = now.plusSeconds(1);
    return now;
  }

  String event(String type, String fields) {
    return ShopNetwork.event(later(), type, fields);
  }

  @Override
  public void close() {
    parts.close();
  }
}
