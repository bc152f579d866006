/**
 * The HTTP API and the dashboard. They show what the engine has committed, and send it events.
 *
 * <p>The names of record components are JSON fields, and the names of records are OpenAPI schemas.
 * Clients are generated from both, so a renamed record keeps its released name in {@code @Schema}.
 */
@NullMarked
package io.replan.web;

import org.jspecify.annotations.NullMarked;
