/** Errors in the form of RFC 9457. */
@NullMarked
package io.replan.web.problems;

import org.jspecify.annotations.NullMarked;
