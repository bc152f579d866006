/** Solves in child processes, so that a crash or a hang in native code ends only a child. */
@NullMarked
package io.replan.engine.isolation;

import org.jspecify.annotations.NullMarked;
