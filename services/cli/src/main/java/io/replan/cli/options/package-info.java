/** The arguments, flags and checks that several commands share. */
@NullMarked
package io.replan.cli.options;

import org.jspecify.annotations.NullMarked;
