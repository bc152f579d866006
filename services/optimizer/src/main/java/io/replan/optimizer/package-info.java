/** Finds plans with OR-Tools: builds the model of a problem, relaxes it and makes it whole. */
@NullMarked
package io.replan.optimizer;

import org.jspecify.annotations.NullMarked;
