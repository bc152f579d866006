/** Explains to planners why a plan differs from the previous one. */
@NullMarked
package io.replan.core.reasons;

import org.jspecify.annotations.NullMarked;
