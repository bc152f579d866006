/** Parses CSV files and workbooks into sheets of text, without knowing what a table means. */
@NullMarked
package io.replan.tables.files;

import org.jspecify.annotations.NullMarked;
