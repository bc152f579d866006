/** The columns and accounts of the planning model, on which the rules are written. */
@NullMarked
package io.replan.optimizer.model;

import org.jspecify.annotations.NullMarked;
