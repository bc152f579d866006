/** Read models for the pages and the API, computed from committed state. */
@NullMarked
package io.replan.web.reports;

import org.jspecify.annotations.NullMarked;
