/** Scenarios, written as small changes to a network's tables. */
@NullMarked
package io.replan.design.overlay;

import org.jspecify.annotations.NullMarked;
