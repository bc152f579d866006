/** The REST API under {@code /api/v1}. */
@NullMarked
package io.replan.web.api;

import org.jspecify.annotations.NullMarked;
