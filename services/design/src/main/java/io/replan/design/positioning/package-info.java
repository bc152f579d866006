/** Flows and stock positions chosen together (Allen and Ishida 2023). */
@NullMarked
package io.replan.design.positioning;

import org.jspecify.annotations.NullMarked;
