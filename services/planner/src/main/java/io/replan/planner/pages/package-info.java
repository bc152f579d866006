/** The live page. */
@NullMarked
package io.replan.planner.pages;

import org.jspecify.annotations.NullMarked;
