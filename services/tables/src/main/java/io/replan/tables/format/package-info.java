/** The input format, and the way from sheets as people save them to canonical rows. */
@NullMarked
package io.replan.tables.format;

import org.jspecify.annotations.NullMarked;
