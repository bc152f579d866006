/**
 * From canonical rows to master data: ids are looked up, defaults filled in, and rows checked
 * against each other.
 */
@NullMarked
package io.replan.tables.masterdata;

import org.jspecify.annotations.NullMarked;
