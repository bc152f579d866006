/** The reports and JSON of policy experiments and stress tests. */
@NullMarked
package io.replan.report.simulation;

import org.jspecify.annotations.NullMarked;
