/** What operational systems and planners report. */
@NullMarked
package io.replan.core.events;

import org.jspecify.annotations.NullMarked;
