package io.replan.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.replan.broker.LoopbackPorts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** A stand-in for an OpenID Connect provider, at which Kim, a planner, is always signed in. */
final class FakeOidcProvider implements AutoCloseable {
  /** How often a session has been renewed. The first ID token of each soon runs out. */
  final AtomicInteger renewals = new AtomicInteger();

  private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
  private final HttpServer server =
      HttpServer.create(
          new InetSocketAddress(InetAddress.getAllByName(LoopbackPorts.LOOPBACK)[0], 0), 0);

  FakeOidcProvider() throws IOException, JoseException {
    key.setKeyId("only");
    serve("/keys", new JsonWebKeySet(key).toJson());
    serve(
        "/.well-known/openid-configuration",
        "{'issuer':'@','jwks_uri':'@/keys','authorization_endpoint':'@/sign-in','token_endpoint':'@/token'}"
            .replace("@", address())
            .replace('\'', '"'));
    server.createContext("/sign-in", FakeOidcProvider::sendBack);
    server.createContext("/token", this::grant);
    server.start();
  }

  String address() {
    return "http://" + LoopbackPorts.LOOPBACK + ":" + server.getAddress().getPort();
  }

  String token(String user, String role, String audience) throws JoseException {
    return signed(claims(user, role, audience));
  }

  private JwtClaims claims(String user, String role, String audience) {
    var claims = new JwtClaims();
    claims.setIssuer(address());
    claims.setSubject(user);
    claims.setAudience(audience);
    claims.setIssuedAtToNow();
    claims.setExpirationTimeMinutesInTheFuture(30);
    claims.setStringListClaim("groups", role);
    return claims;
  }

  private String signed(JwtClaims claims) throws JoseException {
    var signature = new JsonWebSignature();
    signature.setPayload(claims.toJson());
    signature.setKey(key.getPrivateKey());
    signature.setKeyIdHeaderValue(key.getKeyId());
    signature.setAlgorithmHeaderValue("RS256");
    return signature.getCompactSerialization();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private static void sendBack(HttpExchange exchange) throws IOException {
    Map<String, String> asked = fields(exchange.getRequestURI().getRawQuery());
    String code = URLEncoder.encode(asked.getOrDefault("scope", ""), UTF_8);
    exchange
        .getResponseHeaders()
        .add(
            "Location",
            asked.get("redirect_uri") + "?code=" + code + "&state=" + asked.get("state"));
    exchange.sendResponseHeaders(302, -1);
    exchange.close();
  }

  /** The code and the refresh token are simply the scopes that were asked for. */
  private void grant(HttpExchange exchange) throws IOException {
    Map<String, String> asked = fields(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    String scopes = asked.getOrDefault("code", asked.getOrDefault("refresh_token", ""));
    JwtClaims claims = claims("f81d4fae", "planner", "replan");
    if (scopes.contains("profile")) {
      claims.setClaim("preferred_username", "kim");
    }
    if (asked.containsKey("code")) {
      claims.setExpirationTimeMinutesInTheFuture(0.1f);
    } else {
      renewals.incrementAndGet();
    }
    try {
      answer(
          exchange,
          "{'token_type':'Bearer','id_token':'%1$s','access_token':'%1$s','refresh_token':'%2$s'}"
              .formatted(signed(claims), scopes)
              .replace('\'', '"'));
    } catch (JoseException e) {
      throw new IOException(e);
    }
  }

  private static Map<String, String> fields(String form) {
    return Arrays.stream(form.split("&", -1))
        .map(field -> field.split("=", 2))
        .collect(toMap(field -> field[0], field -> URLDecoder.decode(field[1], UTF_8)));
  }

  private void serve(String path, String json) {
    server.createContext(path, exchange -> answer(exchange, json));
  }

  private static void answer(HttpExchange exchange, String json) throws IOException {
    byte[] body = json.getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", "application/json");
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
