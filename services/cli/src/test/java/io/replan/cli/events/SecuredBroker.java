package io.replan.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.broker.EmbeddedBroker;
import io.replan.broker.LoopbackPorts;
import java.nio.file.Path;
import java.util.Map;

/** The embedded broker with a second listener, which asks for TLS and a password. */
record SecuredBroker(EmbeddedBroker broker, int guardedPort, Path keys) implements AutoCloseable {
  static final String PASSWORD = "open-sesame";

  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required ";

  static SecuredBroker start(Path folder) throws Exception {
    Path keys = folder.resolve("keys.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "SAN=ip:127.0.0.1",
                "-keystore",
                keys.toString(),
                "-storepass",
                PASSWORD)
            .start();
    assertThat(keytool.waitFor()).isZero();
    int open = LoopbackPorts.free();
    int guarded = LoopbackPorts.free();
    int quorum = LoopbackPorts.free();
    String clients = "PLAINTEXT://127.0.0.1:" + open + ",SASL_SSL://127.0.0.1:" + guarded;
    Map<String, String> settings =
        Map.of(
            "listeners",
            clients + ",CONTROLLER://127.0.0.1:" + quorum,
            "advertised.listeners",
            clients,
            "controller.quorum.voters",
            "1@127.0.0.1:" + quorum,
            "listener.security.protocol.map",
            "PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms",
            "PLAIN",
            "listener.name.sasl_ssl.plain.sasl.jaas.config",
            LOGIN + "user_replan=\"" + PASSWORD + "\";",
            "ssl.keystore.location",
            keys.toString(),
            "ssl.keystore.password",
            PASSWORD);
    return new SecuredBroker(
        EmbeddedBroker.start(folder.resolve("kafka"), open, settings), guarded, keys);
  }

  String openHosts() {
    return broker.hosts();
  }

  String clientProperties(String password) {
    return """
        bootstrap.servers=127.0.0.1:%s
        security.protocol=SASL_SSL
        sasl.mechanism=PLAIN
        sasl.jaas.config=%s username="replan" password="%s";
        ssl.truststore.location=%s
        ssl.truststore.password=%s
        """
        .formatted(guardedPort, LOGIN, password, keys.toString().replace('\\', '/'), PASSWORD);
  }

  @Override
  public void close() {
    broker.close();
  }
}
