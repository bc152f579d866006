/** A network's tables: reading and checking them, and their one canonical form. */
@NullMarked
package io.replan.tables;

import org.jspecify.annotations.NullMarked;
