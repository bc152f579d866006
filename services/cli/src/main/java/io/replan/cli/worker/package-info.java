/** The solver worker as a role of its own, and the child processes in which solves run. */
@NullMarked
package io.replan.cli.worker;

import org.jspecify.annotations.NullMarked;
