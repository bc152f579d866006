package io.replan.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.broker.EmbeddedBroker;
import io.replan.broker.LoopbackPorts;
import io.replan.core.desk.Clockwork;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.optimizer.Optimizer;
import io.replan.wire.ClientSettings;
import io.replan.wire.Submission;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.SecurityUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Checks {@code k8s/strimzi} against a broker that refuses whatever those ACLs do not allow. */
@Timeout(120)
class StrimziManifestsIT {
  private static final Path MANIFESTS = Path.of(System.getProperty("replan.root"), "k8s/strimzi");
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required ";
  private static final Pattern TOPIC = Pattern.compile("name: ([\\w.-]+)");
  private static final Pattern ACL =
      Pattern.compile(
          "type: (\\w+), name: ([\\w.-]+), patternType: (\\w+)}\\s+operations: \\[(.*)]");

  @Test
  void theAclsAreEnoughAndTheTopicsAreAllThereAre(@TempDir Path folder) throws Exception {
    int open = LoopbackPorts.free();
    int guarded = LoopbackPorts.free();
    try (var broker =
            EmbeddedBroker.start(folder.resolve("kafka"), open, authorizing(open, guarded));
        Admin owner = new KafkaClientFactory(ClientSettings.of(broker.hosts())).admin()) {
      owner.createAcls(acls()).all().get();
      ClientSettings replan =
          ClientSettings.load(
              "127.0.0.1:" + guarded,
              null,
              Map.of(
                  "REPLAN_KAFKA_SECURITY_PROTOCOL", "SASL_PLAINTEXT",
                  "REPLAN_KAFKA_SASL_MECHANISM", "PLAIN",
                  "REPLAN_KAFKA_SASL_JAAS_CONFIG",
                      LOGIN + "username=\"replan\" password=\"secret\";"));
      var settings =
          EngineSettings.of(replan, folder.resolve("state"))
              .withPartitions(1)
              .withClockwork(Clockwork.EVENTS);
      try (Engine engine = Engine.start(settings, new Optimizer())) {
        engine.sender().publish(ShopFixture.tables("shop")).join();
        engine.sender().submit(Submission.of(ShopFixture.event("clock", ""), "shop")).join();
        assertThat(
                engine
                    .networks()
                    .await("shop", view -> !view.books().orders().isEmpty(), Duration.ofMinutes(1)))
            .isPresent();
      }
      assertThat(TOPIC.matcher(Files.readString(MANIFESTS.resolve("topics.yaml"))).results())
          .map(found -> found.group(1))
          .containsExactlyInAnyOrderElementsOf(owner.listTopics().names().get());
    }
  }

  private static List<AclBinding> acls() throws IOException {
    List<AclBinding> acls = new ArrayList<>();
    for (var rule :
        ACL.matcher(Files.readString(MANIFESTS.resolve("user.yaml"))).results().toList()) {
      var resource =
          new ResourcePattern(
              SecurityUtils.resourceType(rule.group(1).toUpperCase(Locale.ROOT)),
              rule.group(2),
              rule.group(3).equals("prefix") ? PatternType.PREFIXED : PatternType.LITERAL);
      Stream.of(rule.group(4).split(", "))
          .map(
              operation ->
                  new AccessControlEntry(
                      "User:replan",
                      "*",
                      SecurityUtils.operation(operation),
                      AclPermissionType.ALLOW))
          .forEach(entry -> acls.add(new AclBinding(resource, entry)));
    }
    return acls;
  }

  private static Map<String, String> authorizing(int open, int guarded) {
    int quorum = LoopbackPorts.free();
    String clients = "PLAINTEXT://127.0.0.1:" + open + ",SASL_PLAINTEXT://127.0.0.1:" + guarded;
    return Map.of(
        "listeners",
        clients + ",CONTROLLER://127.0.0.1:" + quorum,
        "advertised.listeners",
        clients,
        "controller.quorum.voters",
        "1@127.0.0.1:" + quorum,
        "listener.security.protocol.map",
        "PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
        "sasl.enabled.mechanisms",
        "PLAIN",
        "listener.name.sasl_plaintext.plain.sasl.jaas.config",
        LOGIN + "user_replan=\"secret\";",
        "authorizer.class.name",
        "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
        "super.users",
        "User:ANONYMOUS");
  }
}
