/** The commands. */
@NullMarked
package io.replan.cli;

import org.jspecify.annotations.NullMarked;
