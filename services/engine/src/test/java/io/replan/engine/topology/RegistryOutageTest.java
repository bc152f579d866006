package io.replan.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.replan.core.desk.Clockwork;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Position;
import io.replan.engine.ShopFixture;
import io.replan.schemas.InventoryEvent;
import io.replan.schemas.SchemaRegistry;
import io.replan.schemas.Topic;
import io.replan.wire.EventMessageFactory;
import io.replan.wire.WireFormat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistryOutageTest {
  private static final int SINGLE_OBJECT_HEADER = 10;

  private volatile boolean up;

  @Test
  void aRegistryThatIsDownDelaysItsNetworkAndDiscardsNothing(@TempDir Path folder)
      throws IOException {
    HttpServer registry =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    registry.createContext("/", this::answer);
    registry.start();
    var settings =
        Map.of("schema.registry.url", "http://127.0.0.1:" + registry.getAddress().getPort());
    var format =
        new WireFormat("test", WireFormat.Encoding.JSON, SchemaRegistry.configuredBy(settings));
    try (var harness = new TopologyHarness(folder, Clockwork.EVENTS, format)) {
      harness.publish(ShopFixture.tables("shop"));
      harness.publish(ShopFixture.tables("other"));
      harness.send(Topic.INVENTORY, "shop", threeWashersInTheConfluentFrame());
      harness.send(Topic.CONTROL, "shop", ShopFixture.event("clock", ""));
      harness.pass(1);
      harness.send(Topic.CONTROL, "other", ShopFixture.event("clock", ""));
      assertThat(harness.nextJob().edition().tables().name()).isEqualTo("other");
      harness.pass(20);
      assertThat(harness.jobs()).isEmpty();

      up = true;
      harness.pass(1);
      assertThat(ShopFixture.onHand(harness.nextJob().request().snapshot().stocks(), "Washer"))
          .isEqualTo(10);
      assertThat(harness.output(Topic.DEAD_LETTERS).isEmpty()).isTrue();
    } finally {
      registry.stop(0);
    }
  }

  private static byte[] threeWashersInTheConfluentFrame() throws IOException {
    var event =
        new Event(
            "found", ShopFixture.OPENING, new Fact.Adjusted(Position.of("Depot", "Washer"), 3));
    byte[] avro =
        ((InventoryEvent) EventMessageFactory.of("shop", event).value()).toByteBuffer().array();
    int length = avro.length - SINGLE_OBJECT_HEADER;
    return ByteBuffer.allocate(5 + length)
        .put((byte) 0)
        .putInt(1)
        .put(avro, SINGLE_OBJECT_HEADER, length)
        .array();
  }

  private void answer(HttpExchange exchange) throws IOException {
    byte[] body =
        new ObjectMapper().writeValueAsBytes(Map.of("schema", Topic.INVENTORY.schema().toString()));
    exchange.sendResponseHeaders(up ? 200 : 503, body.length);
    try (var out = exchange.getResponseBody()) {
      out.write(body);
    }
  }
}
