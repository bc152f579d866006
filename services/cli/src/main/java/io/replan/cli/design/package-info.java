/** The commands for network design studies, and their reports. */
@NullMarked
package io.replan.cli.design;

import org.jspecify.annotations.NullMarked;
