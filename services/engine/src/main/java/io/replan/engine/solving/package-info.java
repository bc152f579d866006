/** Solves as messages, and the workers that answer them. */
@NullMarked
package io.replan.engine.solving;

import org.jspecify.annotations.NullMarked;
