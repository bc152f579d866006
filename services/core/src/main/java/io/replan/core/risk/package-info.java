/**
 * What a plan leaves short, why, and how much money that puts at risk.
 *
 * <p>Causes are found by trial. A capable-to-promise search looks for more supply on top of the
 * plan, first as things are and then with one event undone or one limit lifted. What the search
 * finds only then is charged to that event or limit.
 */
@NullMarked
package io.replan.core.risk;

import org.jspecify.annotations.NullMarked;
