package io.replan.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShutdownStackTest {
  private final List<String> closed = new ArrayList<>();
  private final ShutdownStack components = new ShutdownStack();

  @Test
  void closesEachPartOnceInReverseOrderEvenIfOneFails() {
    components.open(() -> component("broker"));
    components.<AutoCloseable>open(
        () ->
            () -> {
              throw new IOException("meant to fail");
            });
    components.open(() -> component("web"));
    components.closeLast(component("folder"));
    components.closeFirst(component("twin"));

    components.close();
    components.close();

    assertThat(closed).containsExactly("twin", "web", "broker", "folder");
  }

  @Test
  void leavesNothingOpenThatComesAfterTheSignal() {
    components.close();

    assertThatThrownBy(() -> components.open(() -> component("engine")))
        .hasMessageContaining("Stopped");
    components.closeFirst(component("twin"));
    assertThat(closed).containsExactly("twin");
  }

  private AutoCloseable component(String name) {
    return () -> closed.add(name);
  }
}
