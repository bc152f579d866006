/** The exactly-once topology: input topics to inbox, inbox to desks, desks to output. */
@NullMarked
package io.replan.engine.topology;

import org.jspecify.annotations.NullMarked;
