/** The benchmark command. Each benchmark measures Replan and its baseline in one process. */
@NullMarked
package io.replan.benchmarks;

import org.jspecify.annotations.NullMarked;
