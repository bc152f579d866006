/** Liveness and readiness. */
@NullMarked
package io.replan.web.health;

import org.jspecify.annotations.NullMarked;
