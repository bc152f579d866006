/** Problems and warnings about input tables, each with its file, row and column. */
@NullMarked
package io.replan.tables.validation;

import org.jspecify.annotations.NullMarked;
