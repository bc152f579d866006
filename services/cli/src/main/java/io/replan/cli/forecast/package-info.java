/** The {@code forecast} command. */
@NullMarked
package io.replan.cli.forecast;

import org.jspecify.annotations.NullMarked;
