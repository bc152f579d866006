/** The benchmark command. */
@NullMarked
package io.replan.benchmarks.runner;

import org.jspecify.annotations.NullMarked;
