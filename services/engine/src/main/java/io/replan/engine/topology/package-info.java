/**
 * The exactly-once topology: from the input topics to the inbox, and from there through each
 * network's planner to the output topics.
 */
@NullMarked
package io.replan.engine.topology;

import org.jspecify.annotations.NullMarked;
