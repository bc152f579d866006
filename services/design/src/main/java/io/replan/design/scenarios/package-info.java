/** Variants of a network, planned over the same demand draws (Turnquist and Hsu 2024). */
@NullMarked
package io.replan.design.scenarios;

import org.jspecify.annotations.NullMarked;
