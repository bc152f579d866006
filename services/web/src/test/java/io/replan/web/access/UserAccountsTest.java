package io.replan.web.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.replan.tables.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserAccountsTest {
  @TempDir Path folder;

  @Test
  void aFileMayHoldADigestInPlaceOfTheToken() throws IOException {
    String digestOfAbc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    UserAccounts accounts =
        read("\uFEFF# ours\r\n\r\nkim viewer,Producer sha256:" + digestOfAbc + "\r\n");

    assertThat(accounts.authenticate("bearer abc"))
        .contains(new UserAccounts.Account("kim", Set.of("viewer", "producer")));
    assertThat(accounts.authenticate("Bearer sha256:" + digestOfAbc)).isEmpty();
    assertThat(accounts.authenticate("Basic ???")).isEmpty();
    assertThat(accounts.authenticate(null)).isEmpty();
  }

  @Test
  void aBadLineIsNamedAndItsSecretIsNot() {
    for (String line :
        List.of(
            "kim boss secret-secret-secret",
            "kim viewer secret",
            "kim secret-secret-secret",
            "kim viewer sha256:secret",
            "kim viewer secret-of-the-first-line")) {
      assertThatThrownBy(() -> read("pat planner secret-of-the-first-line\n" + line))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("line 2")
          .hasMessageNotContaining("secret");
    }
  }

  @Test
  void anEmptyFileDoesNotOpenTheService() {
    assertThatThrownBy(() -> read("# nobody yet")).hasMessageContaining("names no user");
  }

  private UserAccounts read(String text) throws IOException {
    return UserAccounts.read(Files.writeString(folder.resolve("users"), text));
  }
}
