/** What a planner should know about, each raised once and cleared once. */
@NullMarked
package io.replan.core.alerts;

import org.jspecify.annotations.NullMarked;
