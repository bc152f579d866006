/** The baseline policy: reorder points and order-up-to levels. */
@NullMarked
package io.replan.simulator.reorder;

import org.jspecify.annotations.NullMarked;
