package io.replan.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What some work gave, and how long it took.
 *
 * @param cpuSeconds of the whole process, which other programs disturb less than they do the clock
 */
public record Timed<T>(T result, double seconds, double cpuSeconds) {
  public static <T> Timed<T> of(Supplier<T> work) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long cpu = system.getProcessCpuTime();
    long clock = System.nanoTime();
    T result = work.get();
    return new Timed<>(
        result, (System.nanoTime() - clock) / 1e9, (system.getProcessCpuTime() - cpu) / 1e9);
  }

  /** The run with the median CPU time. */
  public static <T> Timed<T> median(int runs, Supplier<T> work) {
    return Stream.generate(() -> of(work))
        .limit(runs)
        .sorted(Comparator.comparingDouble(Timed::cpuSeconds))
        .toList()
        .get(runs / 2);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.2f s (CPU %.2f s)", seconds, cpuSeconds);
  }
}
