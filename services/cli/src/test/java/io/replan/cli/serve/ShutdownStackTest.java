package io.replan.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShutdownStackTest {
  private final List<String> closed = new ArrayList<>();
  private final ShutdownStack parts = new ShutdownStack();

  @Test
  void closesEachPartOnceInReverseOrderEvenIfOneFails() {
    parts.open(() -> part("broker"));
    parts.<AutoCloseable>open(
        () ->
            () -> {
              throw new IOException("meant to fail");
            });
    parts.open(() -> part("web"));
    parts.closeLast(part("folder"));
    parts.closeFirst(part("twin"));

    parts.close();
    parts.close();

    assertThat(closed).containsExactly("twin", "web", "broker", "folder");
  }

  @Test
  void leavesNothingOpenThatComesAfterTheSignal() {
    parts.close();

    assertThatThrownBy(() -> parts.open(() -> part("engine"))).hasMessageContaining("Stopped");
    parts.closeFirst(part("twin"));
    assertThat(closed).containsExactly("twin");
  }

  private AutoCloseable part(String name) {
    return () -> closed.add(name);
  }
}
