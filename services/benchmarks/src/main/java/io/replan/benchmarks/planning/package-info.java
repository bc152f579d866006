/** How fast plans are made, and in how much memory. */
@NullMarked
package io.replan.benchmarks.planning;

import org.jspecify.annotations.NullMarked;
