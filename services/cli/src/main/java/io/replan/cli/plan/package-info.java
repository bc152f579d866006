/** One plan from the tables, without Kafka: as a summary, as JSON and as sheets. */
@NullMarked
package io.replan.cli.plan;

import org.jspecify.annotations.NullMarked;
