package io.replan.benchmarks;

/**
 * One line of the report.
 *
 * @param ratio how the two compare, such as {@code 9.1 times faster}
 * @param met whether that is as good as the target
 */
public record BenchmarkResult(
    String work, String replan, String baseline, String ratio, String target, boolean met) {}
