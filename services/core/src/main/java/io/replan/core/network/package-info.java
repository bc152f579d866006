/**
 * Master data: sites, items, lanes and markets, as the tables give them. A limit that is absent is
 * positive infinity; a cost that is absent is zero.
 */
@NullMarked
package io.replan.core.network;

import org.jspecify.annotations.NullMarked;
