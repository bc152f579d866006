package io.replan.tables.validation;

import io.replan.core.network.SpellingSuggestion;
import io.replan.tables.validation.ValidationIssue.Severity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects validation issues, so that the user sees all of them at once. */
public final class ValidationIssues {
  private static final int MAX_LISTED_PER_COLUMN = 100;
  private static final int MAX_SUGGESTIONS = 500;

  private record Source(Severity severity, String file, String column) {}

  private final List<ValidationIssue> listed = new ArrayList<>();
  private final Map<Source, Integer> counts = new LinkedHashMap<>();
  private int problems;
  private int suggestions;

  public void problem(String file, int row, String column, String message) {
    problems++;
    add(new ValidationIssue(Severity.PROBLEM, file, row, column, message));
  }

  public void warning(String file, int row, String column, String message) {
    add(new ValidationIssue(Severity.WARNING, file, row, column, message));
  }

  /** Suggests the closest known name. The search is slow, so only the first mistakes get one. */
  public String didYouMean(String given, Collection<String> known) {
    return suggestions++ < MAX_SUGGESTIONS ? SpellingSuggestion.didYouMean(given, known) : "";
  }

  public boolean hasProblemIn(String file) {
    return counts.keySet().stream()
        .anyMatch(source -> source.severity() == Severity.PROBLEM && source.file().equals(file));
  }

  public int problemCount() {
    return problems;
  }

  /** The issues, sorted by file and row. Those beyond the limit for a column are only counted. */
  public List<ValidationIssue> list() {
    List<ValidationIssue> all = new ArrayList<>(listed);
    all.sort(Comparator.comparing(ValidationIssue::file).thenComparingInt(ValidationIssue::row));
    counts.forEach(
        (source, count) -> {
          if (count > MAX_LISTED_PER_COLUMN) {
            String more = (count - MAX_LISTED_PER_COLUMN) + " more are not listed.";
            all.add(
                new ValidationIssue(source.severity(), source.file(), 0, source.column(), more));
          }
        });
    return all;
  }

  private void add(ValidationIssue issue) {
    var source = new Source(issue.severity(), issue.file(), issue.column());
    if (counts.merge(source, 1, Integer::sum) <= MAX_LISTED_PER_COLUMN) {
      listed.add(issue);
    }
  }
}
