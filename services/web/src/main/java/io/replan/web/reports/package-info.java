/** What pages and the API say of a network, worked out from committed state. */
@NullMarked
package io.replan.web.reports;

import org.jspecify.annotations.NullMarked;
