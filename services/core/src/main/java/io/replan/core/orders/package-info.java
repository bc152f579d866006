/** The order book: what has been published, and how a new plan changes it. */
@NullMarked
package io.replan.core.orders;

import org.jspecify.annotations.NullMarked;
