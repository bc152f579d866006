package io.replan.cli.serve;

import static org.junit.jupiter.api.Assumptions.abort;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.replan.cli.ReplanProcess;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The Chromium on the PATH. Without one, the tests that ask for it are skipped, and say so. */
record ChromiumBrowser(Playwright playwright, Browser browser) implements AutoCloseable {
  static ChromiumBrowser start() {
    Optional<Path> installed =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (installed.isEmpty()) {
      String why = "Skipped the browser tests, because Chromium is not installed.";
      System.err.println(why);
      return abort(why);
    }
    PlaywrightAssertions.setDefaultAssertionTimeout((double) ReplanProcess.PATIENCE.toMillis());
    var playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    return new ChromiumBrowser(
        playwright,
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(installed.get())
                    .setArgs(List.of("--disable-gpu", "--disable-quic", "--disable-sync"))));
  }

  Page open(URI address, String token) {
    return open(address, Map.of("Authorization", "Bearer " + token));
  }

  Page open(URI address, Map<String, String> headers) {
    Page page = browser.newPage(new Browser.NewPageOptions().setExtraHTTPHeaders(headers));
    page.setDefaultTimeout((double) ReplanProcess.PATIENCE.toMillis());
    page.navigate(address.toString());
    return page;
  }

  @Override
  public void close() {
    playwright.close();
  }
}
