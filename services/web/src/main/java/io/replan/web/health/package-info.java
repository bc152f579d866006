/** Health checks and Prometheus metrics. */
@NullMarked
package io.replan.web.health;

import org.jspecify.annotations.NullMarked;
