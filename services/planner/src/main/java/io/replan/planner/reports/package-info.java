/** What pages and the API say of a network, worked out from committed state. */
@NullMarked
package io.replan.planner.reports;

import org.jspecify.annotations.NullMarked;
