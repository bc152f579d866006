package io.replan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
  @Test
  void theArchiveRunsTheDemoFromAnyFolderWithoutMaven(@TempDir Path folder) throws IOException {
    Path home = Files.createDirectory(folder.resolve("my tools"));
    Process tar =
        new ProcessBuilder(
                "tar",
                "-xzf",
                System.getProperty("replan.archive"),
                "--strip-components=1",
                "-C",
                home.toString())
            .start();
    assertThat(tar.onExit().join().exitValue()).isZero();
    assertThat(home.resolve("examples/three-echelon/sites.csv")).exists();
    assertThat(home.resolve("pom.xml")).doesNotExist();

    Path link = Files.createSymbolicLink(folder.resolve("replan"), home.resolve("replan"));
    Path log = folder.resolve("log");
    var command = new ProcessBuilder(link.toString(), "demo", "--port", "0", "--kafka-port", "0");
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process demo =
        command
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      await()
          .atMost(ReplanProcess.PATIENCE)
          .until(() -> !demo.isAlive() || Files.readString(log).contains("http://"));
      assertThat(demo.isAlive()).withFailMessage(Files.readString(log)).isTrue();
    } finally {
      demo.destroy();
      demo.onExit().join();
    }
  }
}
