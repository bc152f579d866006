/** Reports that print as text or as one self-contained HTML file, and a progress bar. */
@NullMarked
package io.replan.report;

import org.jspecify.annotations.NullMarked;
