/** The building blocks of reports, their text and HTML output, and a progress bar. */
@NullMarked
package io.replan.report;

import org.jspecify.annotations.NullMarked;
