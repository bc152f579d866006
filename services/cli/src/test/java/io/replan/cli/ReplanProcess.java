package io.replan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.replan.broker.LoopbackPorts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The packaged jar, run as a user would run it. */
public final class ReplanProcess implements AutoCloseable {
  public static final Path ROOT = Path.of(System.getProperty("replan.root"));

  /** Generous, because only a failing test waits this long. */
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  private static final Path JAR = ROOT.resolve("services/cli/target/quarkus-app/quarkus-run.jar");
  private static final Pattern ADDRESS = Pattern.compile("(http://\\S+:\\d+)\\S*\\s");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final List<String> args;
  private final Path out;
  private final Path err;
  private final Process process;
  private String token = "";

  private ReplanProcess(Path folder, List<String> args) throws IOException {
    this.args = args;
    out = Files.createTempFile(folder, "replan", ".out");
    err = Files.createTempFile(folder, "replan", ".err");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", JAR.toString()));
    command.addAll(args);
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** Runs a command in this folder, and does not wait for it. */
  public static ReplanProcess start(Path folder, String... args) throws IOException {
    return new ReplanProcess(folder, List.of(args));
  }

  /** Runs {@code serve} or {@code demo} on free ports, and waits until it prints its address. */
  public static ReplanProcess serving(Path folder, String command, String... flags)
      throws IOException {
    List<String> args =
        new ArrayList<>(
            List.of(command, "--port", "0", "--data-dir", folder.resolve("data").toString()));
    args.addAll(List.of(flags));
    if (!args.contains("--kafka")) {
      args.addAll(List.of("--kafka-port", Integer.toString(LoopbackPorts.free())));
    }
    var replan = new ReplanProcess(folder, args);
    await()
        .atMost(PATIENCE)
        .until(() -> ADDRESS.matcher(replan.output()).find() || !replan.process.isAlive());
    assertThat(replan.process.isAlive()).withFailMessage(replan::errors).isTrue();
    return replan;
  }

  /** The web server's address, without a path. */
  public URI address() {
    return URI.create(ADDRESS.matcher(output()).results().findFirst().orElseThrow().group(1));
  }

  /** The address that Kafka clients bootstrap from. */
  public String kafka() {
    return args.contains("--kafka")
        ? flag("--kafka")
        : LoopbackPorts.LOOPBACK + ":" + flag("--kafka-port");
  }

  /** The JSON at a path, which must answer 200. */
  public JsonNode get(String path) {
    HttpResponse<String> response = send(request(path));
    assertThat(response.statusCode()).as("GET %s: %s", path, response.body()).isEqualTo(200);
    return json(response);
  }

  public HttpResponse<String> post(String path, String json) {
    return send(
        request(path)
            .header("Content-Type", "application/json")
            .POST(BodyPublishers.ofString(json)));
  }

  public HttpRequest.Builder request(String path) {
    return request(path, token);
  }

  /** A request with this bearer token, or with none if it is empty. */
  public HttpRequest.Builder request(String path, String bearer) {
    var request = HttpRequest.newBuilder(address().resolve(path)).timeout(PATIENCE);
    return bearer.isEmpty() ? request : request.header("Authorization", "Bearer " + bearer);
  }

  /** Makes later requests with this token. */
  public void signIn(String bearer) {
    token = bearer;
  }

  public HttpResponse<String> send(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), BodyHandlers.ofString(UTF_8)).join();
  }

  public static JsonNode json(HttpResponse<String> response) {
    try {
      return JSON.readTree(response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String output() {
    return read(out);
  }

  public String errors() {
    return read(err);
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  /** The exit status. */
  public int awaitExit() {
    return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  /**
   * Sends SIGINT, as Ctrl-C does, and returns the exit status. A build that a script runs in the
   * background ignores SIGINT and hands that down, so there it sends SIGTERM.
   */
  public int interrupt() throws IOException {
    String signal = ignoresInterrupts() ? "TERM" : "INT";
    new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid()).start().onExit().join();
    return awaitExit();
  }

  /** Sends SIGKILL, as a crash would. */
  public void kill() {
    process.destroyForcibly();
    awaitExit();
  }

  /** Sends SIGTERM, and waits for the end. */
  @Override
  public void close() {
    process.destroy();
    awaitExit();
  }

  private boolean ignoresInterrupts() {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    return Files.exists(status)
        && Pattern.compile("SigIgn:\\s*\\w*[2367abef]\\n").matcher(read(status)).find();
  }

  private String flag(String name) {
    return args.get(args.indexOf(name) + 1);
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
