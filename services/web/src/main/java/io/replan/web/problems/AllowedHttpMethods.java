package io.replan.web.problems;

import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The HTTP methods that each path accepts, for 405 responses. Where the paths of several resources
 * overlap, Quarkus cannot tell a wrong method from a wrong path, and it never sets {@code Allow}.
 */
@Singleton
final class AllowedHttpMethods {
  private record Endpoint(String method, Pattern path) {}

  private final List<Endpoint> endpoints;

  AllowedHttpMethods(BeanManager beans) {
    endpoints =
        beans.getBeans(Object.class, Any.Literal.INSTANCE).stream()
            .<Class<?>>map(bean -> bean.getBeanClass())
            .filter(type -> type.isAnnotationPresent(Path.class))
            .flatMap(resource -> Arrays.stream(resource.getDeclaredMethods()))
            .flatMap(AllowedHttpMethods::endpointsOf)
            .toList();
  }

  /** Empty if there is no such path. */
  List<String> methodsAt(String path) {
    return endpoints.stream()
        .filter(route -> route.path().matcher(path).matches())
        .map(Endpoint::method)
        .flatMap(
            method ->
                method.equals(HttpMethod.GET)
                    ? Stream.of(method, HttpMethod.HEAD)
                    : Stream.of(method))
        .distinct()
        .sorted()
        .toList();
  }

  private static Stream<Endpoint> endpointsOf(Method handler) {
    return Arrays.stream(handler.getAnnotations())
        .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
        .filter(Objects::nonNull)
        .map(method -> new Endpoint(method.value(), pathOf(handler)));
  }

  private static Pattern pathOf(Method handler) {
    return Pattern.compile(
        Stream.of(
                handler.getDeclaringClass().getAnnotation(Path.class),
                handler.getAnnotation(Path.class))
            .filter(Objects::nonNull)
            .flatMap(path -> Arrays.stream(path.value().split("/", -1)))
            .filter(segment -> !segment.isEmpty())
            .map(segment -> segment.startsWith("{") ? "/[^/]+" : "/" + Pattern.quote(segment))
            .collect(Collectors.joining("", "", "/?")));
  }
}
