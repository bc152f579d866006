package io.replan.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The short form of the audit. {@code -Daudit.networks=N} and {@code -Daudit.first=SEED} give a
 * long one.
 */
class CauseAuditIT {
  @Test
  void reasonsAndAdviceHold(@TempDir Path folder) throws IOException {
    var audit = new CauseAudit(folder);
    long first = Long.getLong("audit.first", 1);
    for (long seed = first; seed < first + Integer.getInteger("audit.networks", 25); seed++) {
      audit.checkReasons(seed);
      audit.checkAdvice(seed);
    }
    System.out.println(audit);

    String failures = audit + "\n" + String.join("\n", audit.failures);
    assertThat((double) audit.reasonsHeld / audit.reasons)
        .as(failures)
        .isGreaterThanOrEqualTo(0.95);
    assertThat((double) audit.adviceHeld / audit.advice).as(failures).isGreaterThanOrEqualTo(0.95);
    assertThat(audit.valueUnknown / audit.valueChanged).as(failures).isLessThanOrEqualTo(0.1);
  }
}
