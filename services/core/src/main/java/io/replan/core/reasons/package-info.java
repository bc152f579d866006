/** Why a plan differs from the one before it, in a planner's words. */
@NullMarked
package io.replan.core.reasons;

import org.jspecify.annotations.NullMarked;
