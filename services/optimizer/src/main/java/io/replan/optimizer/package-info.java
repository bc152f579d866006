/** Solves a planning problem. Start at {@code SolvePipeline}, which lists the phases. */
@NullMarked
package io.replan.optimizer;

import org.jspecify.annotations.NullMarked;
