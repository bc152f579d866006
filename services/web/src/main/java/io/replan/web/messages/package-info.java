/** The recent past of the order and dead-letter topics, as a committed reader sees it. */
@NullMarked
package io.replan.web.messages;

import org.jspecify.annotations.NullMarked;
