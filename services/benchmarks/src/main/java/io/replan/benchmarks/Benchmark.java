package io.replan.benchmarks;

import java.util.List;

/**
 * A measurement, usually against a baseline in the same run. It runs in the root of the checkout.
 */
public interface Benchmark {
  List<BenchmarkResult> run() throws Exception;
}
