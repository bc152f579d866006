/** Compares scenarios of a network on the same draws of demand (Turnquist and Hsu 2024). */
@NullMarked
package io.replan.design.scenarios;

import org.jspecify.annotations.NullMarked;
