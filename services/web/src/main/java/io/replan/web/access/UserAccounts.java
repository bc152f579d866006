package io.replan.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.replan.tables.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Configured users. Each has a token, sent as a bearer token or as a password. */
public final class UserAccounts {
  public static final UserAccounts NONE = new UserAccounts(Map.of());

  private static final int MIN_TOKEN_LENGTH = 16;
  private static final String DIGEST_PREFIX = "sha256:";

  /** Keyed by the token's digest, so that look-up time reveals nothing about a token. */
  private final Map<String, Account> byDigest;

  record Account(String name, Set<String> roles) {}

  private UserAccounts(Map<String, Account> byDigest) {
    this.byDigest = byDigest;
  }

  /** Reads lines of {@code name roles token}. Errors never quote a line, which holds a secret. */
  public static UserAccounts read(Path file) {
    List<String> lines = linesOf(file);
    Map<String, Account> accounts = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replace("\uFEFF", "").strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        add(line.split("\\s+", -1), accounts, file + ", line " + (i + 1) + ": ");
      }
    }
    if (accounts.isEmpty()) {
      throw new BadInputException(file + " names no user. Write lines of: name roles token");
    }
    return new UserAccounts(Map.copyOf(accounts));
  }

  boolean isEmpty() {
    return byDigest.isEmpty();
  }

  /** The account whose credentials are in this Authorization header. */
  Optional<Account> authenticate(@Nullable String authorization) {
    String[] words = requireNonNullElse(authorization, "").strip().split(" +", 2);
    if (words.length < 2) {
      return Optional.empty();
    }
    return switch (words[0].toLowerCase(Locale.ROOT)) {
      case "bearer" -> byToken(words[1]);
      case "basic" -> byBasicCredentials(words[1]);
      default -> Optional.empty();
    };
  }

  private Optional<Account> byBasicCredentials(String base64) {
    try {
      String[] pair = new String(Base64.getDecoder().decode(base64), UTF_8).split(":", 2);
      return pair.length < 2
          ? Optional.empty()
          : byToken(pair[1]).filter(account -> account.name().equals(pair[0]));
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }

  private Optional<Account> byToken(String token) {
    return Optional.ofNullable(byDigest.get(digest(token)));
  }

  private static void add(String[] words, Map<String, Account> accounts, String place) {
    if (words.length != 3 || words[0].contains(":")) {
      throw new BadInputException(
          place + "write a name without colons, its roles and its token, with spaces between.");
    }
    Set<String> roles = Set.copyOf(List.of(words[1].toLowerCase(Locale.ROOT).split(",", -1)));
    if (!UserRole.ALL.containsAll(roles)) {
      throw new BadInputException(
          place + "the roles are viewer, planner and producer, with commas between several.");
    }
    if (accounts.put(digestOf(words[2], place), new Account(words[0], roles)) != null) {
      throw new BadInputException(place + "an earlier line has the same token.");
    }
  }

  private static String digestOf(String word, String place) {
    if (word.startsWith(DIGEST_PREFIX)) {
      String hex = word.substring(DIGEST_PREFIX.length()).toLowerCase(Locale.ROOT);
      if (!hex.matches("[0-9a-f]{64}")) {
        throw new BadInputException(
            place + DIGEST_PREFIX + " must be followed by 64 hexadecimal digits.");
      }
      return hex;
    }
    if (word.length() < MIN_TOKEN_LENGTH) {
      throw new BadInputException(
          place
              + "a token needs at least "
              + MIN_TOKEN_LENGTH
              + " characters. Try: openssl rand -hex 24");
    }
    return digest(word);
  }

  private static String digest(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  private static List<String> linesOf(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new BadInputException("Cannot read the users file " + file + " as UTF-8 text.");
    }
  }
}
