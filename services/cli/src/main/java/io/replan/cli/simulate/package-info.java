/** The {@code simulate} command. */
@NullMarked
package io.replan.cli.simulate;

import org.jspecify.annotations.NullMarked;
