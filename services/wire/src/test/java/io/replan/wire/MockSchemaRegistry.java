package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.replan.schemas.SchemaRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The part of Confluent's API that Replan uses, on a free port. */
final class MockSchemaRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  final Map<String, Integer> subjects = new ConcurrentHashMap<>();
  volatile String authorization;
  private final List<ObjectNode> schemas = new CopyOnWriteArrayList<>();
  private final HttpServer server;
  private volatile int forcedStatus;
  private volatile String forcedBody;

  MockSchemaRegistry() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  SchemaRegistry client() {
    return SchemaRegistry.configuredBy(Map.of("schema.registry.url", url())).orElseThrow();
  }

  int add(String subject, String schema) {
    schemas.add(JSON.createObjectNode().put("schema", schema).put("id", schemas.size() + 1));
    subjects.put(subject, schemas.size());
    return schemas.size();
  }

  ObjectNode entry(int id) {
    return schemas.get(id - 1);
  }

  void answerAll(int status, String body) {
    forcedBody = body;
    forcedStatus = status;
  }

  void recover() {
    forcedStatus = 0;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    authorization = exchange.getRequestHeaders().getFirst("Authorization");
    String[] path = exchange.getRequestURI().getPath().split("/", -1);
    JsonNode request = JSON.readTree(exchange.getRequestBody().readAllBytes());
    if (forcedStatus != 0) {
      send(exchange, forcedStatus, forcedBody);
    } else if (path[path.length - 1].equals("versions")) {
      send(exchange, 200, "{\"id\":" + add(path[2], request.get("schema").asText()) + "}");
    } else {
      int id =
          path[1].equals("schemas") ? Integer.parseInt(path[3]) : subjects.getOrDefault(path[2], 0);
      boolean known = id > 0 && id <= schemas.size();
      send(exchange, known ? 200 : 404, known ? entry(id).toString() : "{\"error_code\":40403}");
    }
  }

  private static void send(HttpExchange exchange, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.close();
  }
}
