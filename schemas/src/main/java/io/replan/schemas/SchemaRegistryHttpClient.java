package io.replan.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests to a registry, trying its addresses in turn. No error message holds a credential.
 */
final class SchemaRegistryHttpClient {
  /** For all addresses together. It is short because the calling stream thread is blocked. */
  private static final Duration TIMEOUT = Duration.ofSeconds(3);

  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A response from the registry itself. One from a proxy or a failing server is an exception. */
  record RegistryResponse(int status, JsonNode body) {
    boolean found() {
      return status == 200;
    }
  }

  private final List<String> addresses = new ArrayList<>();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final @Nullable String authorization;

  SchemaRegistryHttpClient(String urls, @Nullable String userInfo, @Nullable String token) {
    String user = userInfo;
    for (String url : urls.split(",", -1)) {
      URI address = parse(url.strip());
      user = user == null ? address.getUserInfo() : user;
      String authority = address.getRawAuthority();
      addresses.add(
          address.getScheme()
              + "://"
              + authority.substring(authority.lastIndexOf('@') + 1)
              + address.getRawPath().replaceAll("/+$", ""));
    }
    if (token != null && !token.matches("\\p{Graph}+")) {
      throw new IllegalArgumentException("bearer.auth.token holds characters that a token cannot.");
    }
    String basic =
        user == null ? null : "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8));
    authorization = token == null ? basic : "Bearer " + token;
  }

  RegistryResponse get(String path) {
    return request(path, HttpRequest.newBuilder().GET());
  }

  RegistryResponse post(String path, JsonNode body) {
    return request(
        path,
        HttpRequest.newBuilder()
            .header("Content-Type", MEDIA_TYPE)
            .POST(HttpRequest.BodyPublishers.ofString(body.toString())));
  }

  @Override
  public String toString() {
    return String.join(",", addresses);
  }

  private RegistryResponse request(String path, HttpRequest.Builder request) {
    request.header("Accept", MEDIA_TYPE + ", application/json");
    if (authorization != null) {
      request.header("Authorization", authorization);
    }
    List<String> failures = new ArrayList<>();
    for (String address : addresses) {
      try {
        return send(request.uri(URI.create(address + path)).build());
      } catch (IOException e) {
        failures.add(address + " " + e.getMessage());
      }
    }
    throw new RegistryUnavailableException(
        "The schema registry at " + String.join("; ", failures) + ".");
  }

  private RegistryResponse send(HttpRequest request) throws IOException {
    var pending = http.sendAsync(request, HttpResponse.BodyHandlers.ofString());
    try {
      return checked(pending.get(TIMEOUT.toMillis() / addresses.size(), TimeUnit.MILLISECONDS));
    } catch (ExecutionException e) {
      throw new IOException("cannot be reached (" + e.getCause() + ")", e);
    } catch (TimeoutException e) {
      throw new IOException("did not answer in time", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("was not waited for", e);
    } finally {
      pending.cancel(true);
    }
  }

  private static RegistryResponse checked(HttpResponse<String> response) throws IOException {
    int status = response.statusCode();
    JsonNode body = jsonOf(response.body());
    // A wrong path gives a plain 404, and a missing subject or schema a code such as 40403.
    boolean fromRegistry =
        switch (status) {
          case 200 -> body.has("schema") || body.has("id");
          case 404 -> body.path("error_code").asInt() / 100 == 404;
          case 409, 422 -> body.has("error_code");
          default -> false;
        };
    if (fromRegistry) {
      return new RegistryResponse(status, body);
    }
    throw new IOException(
        switch (status) {
          case 401, 403 -> "refused the credentials (HTTP " + status + ")";
          case 200, 404 ->
              "does not answer as a registry does (HTTP " + status + "): check the address";
          default -> "answered HTTP " + status;
        });
  }

  private static JsonNode jsonOf(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException notJson) {
      return MissingNode.getInstance();
    }
  }

  /** The error does not quote the URL, which may hold a password. */
  private static URI parse(String url) {
    var malformedUrl =
        new IllegalArgumentException(
            "schema.registry.url must be like https://host:8081, with commas between several.");
    try {
      URI address = new URI(url);
      if (address.getHost() == null || !url.matches("(?i)https?://.*")) {
        throw malformedUrl;
      }
      return address;
    } catch (URISyntaxException malformed) {
      throw malformedUrl;
    }
  }
}
