/** The reports and JSON of the network design studies. */
@NullMarked
package io.replan.report.design;

import org.jspecify.annotations.NullMarked;
