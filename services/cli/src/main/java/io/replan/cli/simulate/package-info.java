/** The {@code simulate} command: its flags, its files and its reports. */
@NullMarked
package io.replan.cli.simulate;

import org.jspecify.annotations.NullMarked;
