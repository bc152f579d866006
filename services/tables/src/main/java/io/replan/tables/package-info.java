/**
 * Reads, validates and writes a network's tables. {@link io.replan.tables.NetworkReader} is the
 * entry point.
 *
 * <p>Reading has three stages: {@code files} parses CSV and workbooks into sheets of text, {@code
 * format} converts those to canonical rows, and the readers in this package build master data from
 * the rows. Each stage reports to {@code validation}. Only {@code overlay}, which changes tables
 * and reads them again, depends on this package.
 */
@NullMarked
package io.replan.tables;

import org.jspecify.annotations.NullMarked;
