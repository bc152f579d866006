/**
 * A network's stored revisions and plans, and {@code Books}, the read-only view of its state.
 *
 * <p>The name, from "planning desk", is kept because the released embedding API refers to this
 * package. The logic that writes revisions is in {@code io.replan.core.replanning}.
 */
@NullMarked
package io.replan.core.desk;

import org.jspecify.annotations.NullMarked;
