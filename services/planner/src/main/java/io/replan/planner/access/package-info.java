/** Which requests are let in. */
@NullMarked
package io.replan.planner.access;

import org.jspecify.annotations.NullMarked;
