/**
 * Learns demand and lead times from events. {@link io.replan.core.learning.Learner} is the entry
 * point. Its result travels in each snapshot, so a solver needs none of the history.
 */
@NullMarked
package io.replan.core.learning;

import org.jspecify.annotations.NullMarked;
