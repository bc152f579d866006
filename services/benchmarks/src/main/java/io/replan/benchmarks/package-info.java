/** What all benchmarks share. Each measures Replan and its baseline in one process. */
@NullMarked
package io.replan.benchmarks;

import org.jspecify.annotations.NullMarked;
