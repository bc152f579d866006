/** Which requests are let in. */
@NullMarked
package io.replan.web.access;

import org.jspecify.annotations.NullMarked;
