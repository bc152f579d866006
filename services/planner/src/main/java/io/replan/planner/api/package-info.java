/** The REST API under {@code /api/v1}. */
@NullMarked
package io.replan.planner.api;

import org.jspecify.annotations.NullMarked;
