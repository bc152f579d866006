/** One steady period at mean demand: its costs, limits and flows. */
@NullMarked
package io.replan.design.steady;

import org.jspecify.annotations.NullMarked;
