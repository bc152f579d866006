/** The recent past of the order and dead-letter topics, as a committed reader sees it. */
@NullMarked
package io.replan.planner.journal;

import org.jspecify.annotations.NullMarked;
