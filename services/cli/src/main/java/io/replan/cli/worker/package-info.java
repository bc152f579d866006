/** The {@code worker} command, which solves for a running service. */
@NullMarked
package io.replan.cli.worker;

import org.jspecify.annotations.NullMarked;
