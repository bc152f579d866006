/** How the design studies fare on a large network. */
@NullMarked
package io.replan.benchmarks.design;

import org.jspecify.annotations.NullMarked;
