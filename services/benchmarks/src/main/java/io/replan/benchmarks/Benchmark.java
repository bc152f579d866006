package io.replan.benchmarks;

import java.util.List;

/** A piece of work, measured beside its baseline. It runs in the root of the checkout. */
public interface Benchmark {
  List<BenchmarkResult> run() throws Exception;
}
