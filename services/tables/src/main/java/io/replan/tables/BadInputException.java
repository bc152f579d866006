package io.replan.tables;

import io.replan.tables.validation.ValidationIssue;
import io.replan.tables.validation.ValidationIssues;
import java.util.List;

/** Input that the user must correct. The message says where the mistake is and how to fix it. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Lists one issue per line. Warnings are included, because one often explains a problem. */
  public static BadInputException listing(List<ValidationIssue> issues) {
    return new BadInputException(ValidationIssue.listing(issues));
  }

  /** Throws an exception that lists the issues, if any of them is a problem. */
  public static void throwIfProblems(ValidationIssues issues) {
    if (issues.problemCount() > 0) {
      throw listing(issues.list());
    }
  }
}
