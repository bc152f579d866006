/** Small changes to a network's tables: the scenarios of studies, and patches of master data. */
@NullMarked
package io.replan.tables.overlay;

import org.jspecify.annotations.NullMarked;
