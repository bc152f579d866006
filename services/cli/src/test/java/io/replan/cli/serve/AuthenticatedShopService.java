package io.replan.cli.serve;

import static org.awaitility.Awaitility.await;

import io.replan.cli.ReplanProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.utils.Utils;

/**
 * The {@link ShopNetwork} on the wall clock, with users and an identity provider. Pat is signed in.
 */
final class AuthenticatedShopService implements AutoCloseable {
  static final String PAGES = "/networks/shop";
  static final String PAT = "token-of-pat-the-planner";
  static final String VAL = "token-of-val-the-viewer";
  static final String ERP = "token-of-the-erp-system";

  private final ShutdownStack parts = new ShutdownStack();

  final Path folder = Files.createTempDirectory("replan-guarded");
  final FakeOidcProvider issuer = new FakeOidcProvider();
  final ReplanProcess replan;
  final ExternalKafkaClient client;

  private AuthenticatedShopService() throws Exception {
    parts.closeFirst(() -> Utils.delete(folder.toFile()));
    parts.closeFirst(issuer);
    Path users =
        Files.write(
            folder.resolve("users"),
            List.of("pat planner " + PAT, "val viewer " + VAL, "erp producer " + ERP));
    String tables = ShopNetwork.write(folder, "approve_above,25").toString();
    replan =
        ReplanProcess.serving(
            folder,
            "serve",
            "--network",
            tables,
            "--users",
            users.toString(),
            "--oidc",
            issuer.address());
    parts.closeFirst(replan);
    replan.signIn(PAT);
    client = parts.open(() -> new ExternalKafkaClient(replan.kafka()));
    await().atMost(ReplanProcess.PATIENCE).until(() -> ShopNetwork.revision(replan) > 0);
  }

  @Override
  public void close() {
    parts.close();
  }
}
