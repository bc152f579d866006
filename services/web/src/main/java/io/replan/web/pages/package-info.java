/** The live page. */
@NullMarked
package io.replan.web.pages;

import org.jspecify.annotations.NullMarked;
