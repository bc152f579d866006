/** Liveness and readiness. */
@NullMarked
package io.replan.planner.health;

import org.jspecify.annotations.NullMarked;
