/** Sheets of text, from and to CSV files and workbooks. Nothing here knows a table's meaning. */
@NullMarked
package io.replan.tables.files;

import org.jspecify.annotations.NullMarked;
