/** What planners do. Every action becomes an event on Kafka, in the caller's name. */
@NullMarked
package io.replan.web.actions;

import org.jspecify.annotations.NullMarked;
