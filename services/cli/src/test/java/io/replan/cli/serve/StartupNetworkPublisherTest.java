package io.replan.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.network.Settings;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartupNetworkPublisherTest {
  private Path shop;
  private Tables served;

  @TempDir Path folder;

  @BeforeEach
  void serveOnMonday() throws IOException {
    shop = ShopNetwork.write(folder);
    served = readOn("2027-01-04").tables();
  }

  @Test
  void aBlankStartIsNoEditOnALaterDay() {
    assertThat(restartOnFriday(served)).isEmpty();
  }

  @Test
  void uneditedTablesDoNotUndoALaterPublication() throws IOException {
    Tables later =
        NetworkReader.read(ShopNetwork.write(folder.resolve("later"), "currency,EUR")).tables();

    assertThat(restartOnFriday(later)).isEmpty();
  }

  @Test
  void editedTablesKeepTheFirstDay() throws IOException {
    ShopNetwork.write(folder, "currency,EUR");

    Settings settings = restartOnFriday(served).orElseThrow().network().settings();
    assertThat(settings.currency()).isEqualTo("EUR");
    assertThat(settings.start()).isEqualTo("2027-01-04");
  }

  @Test
  void aStatedStartIsAnEdit() throws IOException {
    ShopNetwork.write(folder, "start,2027-01-08");

    assertThat(restartOnFriday(served).orElseThrow().network().settings().start())
        .isEqualTo("2027-01-08");
  }

  private Optional<Tables> restartOnFriday(Tables live) {
    return new StartupNetworkPublisher(shop, readOn("2027-01-08"))
        .editedSince(Optional.of(served), Optional.of(live));
  }

  private Reading readOn(String day) {
    return NetworkReader.read(shop, Clock.fixed(Instant.parse(day + "T09:00:00Z"), ZoneOffset.UTC));
  }
}
