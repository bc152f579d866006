/** Turns the twin's clean events into the reports that an ERP would send, and delays them. */
@NullMarked
package io.replan.simulator.paperwork;

import org.jspecify.annotations.NullMarked;
