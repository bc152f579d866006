/** Linear and mixed-integer programs. The only package that sees OR-Tools. */
@NullMarked
package io.replan.optimizer.linear;

import org.jspecify.annotations.NullMarked;
