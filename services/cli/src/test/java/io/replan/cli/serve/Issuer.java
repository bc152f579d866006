package io.replan.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.replan.broker.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** As much of an OpenID Connect provider as bearer tokens need: discovery, keys and signatures. */
final class Issuer implements AutoCloseable {
  private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(Ports.LOOPBACK)[0], 0), 0);

  Issuer() throws IOException, JoseException {
    key.setKeyId("only");
    serve("/keys", new JsonWebKeySet(key).toJson());
    serve(
        "/.well-known/openid-configuration",
        "{'issuer':'@','jwks_uri':'@/keys','authorization_endpoint':'@/sign-in','token_endpoint':'@/token'}"
            .replace("@", address())
            .replace('\'', '"'));
    server.start();
  }

  String address() {
    return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort();
  }

  String token(String user, String role, String audience) throws JoseException {
    var claims = new JwtClaims();
    claims.setIssuer(address());
    claims.setSubject(user);
    claims.setAudience(audience);
    claims.setIssuedAtToNow();
    claims.setExpirationTimeMinutesInTheFuture(30);
    claims.setStringListClaim("groups", role);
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

  private void serve(String path, String json) {
    server.createContext(
        path,
        exchange -> {
          byte[] body = json.getBytes(UTF_8);
          exchange.getResponseHeaders().add("Content-Type", "application/json");
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
  }
}
