/** The {@code design} and {@code compare} commands. */
@NullMarked
package io.replan.cli.design;

import org.jspecify.annotations.NullMarked;
