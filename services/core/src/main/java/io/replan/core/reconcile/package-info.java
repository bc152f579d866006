/** Compares an ERP's export with a network's live status. Start with {@code Reconciler}. */
@NullMarked
package io.replan.core.reconcile;

import org.jspecify.annotations.NullMarked;
