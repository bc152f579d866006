package io.replan.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The result of some work, and how long it took.
 *
 * @param cpuSeconds the whole process's CPU time, which other programs disturb less than elapsed
 *     time
 */
public record TimedResult<T>(T result, double seconds, double cpuSeconds) {
  public static <T> TimedResult<T> of(Supplier<T> work) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long cpu = system.getProcessCpuTime();
    long clock = System.nanoTime();
    T result = work.get();
    return new TimedResult<>(
        result, (System.nanoTime() - clock) / 1e9, (system.getProcessCpuTime() - cpu) / 1e9);
  }

  /** The run with the median CPU time. */
  public static <T> TimedResult<T> median(List<TimedResult<T>> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(TimedResult::cpuSeconds))
        .toList()
        .get(runs.size() / 2);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.2f s (CPU %.2f s)", seconds, cpuSeconds);
  }
}
