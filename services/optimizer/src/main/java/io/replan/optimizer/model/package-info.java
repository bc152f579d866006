/** The variables and objective terms of the planning model, on which the rules are written. */
@NullMarked
package io.replan.optimizer.model;

import org.jspecify.annotations.NullMarked;
