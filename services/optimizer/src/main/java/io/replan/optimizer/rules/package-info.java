/** The rules and objectives of the planning model, one to a class. */
@NullMarked
package io.replan.optimizer.rules;

import org.jspecify.annotations.NullMarked;
