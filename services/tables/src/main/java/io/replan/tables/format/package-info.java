/** Defines the tables and columns, and converts input sheets to canonical rows. */
@NullMarked
package io.replan.tables.format;

import org.jspecify.annotations.NullMarked;
