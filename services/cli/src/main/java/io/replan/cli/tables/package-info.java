/** The commands that need only tables: init and check. */
@NullMarked
package io.replan.cli.tables;

import org.jspecify.annotations.NullMarked;
