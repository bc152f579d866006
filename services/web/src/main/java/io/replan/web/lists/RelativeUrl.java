package io.replan.web.lists;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import jakarta.ws.rs.core.UriInfo;
import java.net.URLEncoder;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A path on this service with its query parameters, which are held decoded and encoded on output.
 */
public record RelativeUrl(String path, SortedMap<String, String> query) {
  public static RelativeUrl of(UriInfo request) {
    SortedMap<String, String> query = new TreeMap<>();
    request.getQueryParameters().forEach((name, values) -> query.put(name, values.get(0)));
    return new RelativeUrl(request.getAbsolutePath().getRawPath(), query);
  }

  /** Percent-encodes text for a path segment or a query value. */
  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Sets a parameter. An empty value removes it. */
  public RelativeUrl with(String name, String value) {
    SortedMap<String, String> changed = new TreeMap<>(query);
    changed.put(name, value);
    return new RelativeUrl(path, changed);
  }

  /** The query with its leading question mark, or an empty string. */
  public String queryString() {
    String pairs =
        query.entrySet().stream()
            .filter(pair -> !pair.getValue().isEmpty())
            .map(pair -> encode(pair.getKey()) + "=" + encode(pair.getValue()))
            .collect(joining("&"));
    return pairs.isEmpty() ? "" : "?" + pairs;
  }

  @Override
  public String toString() {
    return path + queryString();
  }
}
