/** Solves hypothetical scenarios on a copy of the live snapshot. Nothing here publishes. */
@NullMarked
package io.replan.web.whatif;

import org.jspecify.annotations.NullMarked;
