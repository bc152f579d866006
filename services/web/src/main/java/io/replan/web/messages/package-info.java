/** The latest committed messages of the order and dead-letter topics. */
@NullMarked
package io.replan.web.messages;

import org.jspecify.annotations.NullMarked;
