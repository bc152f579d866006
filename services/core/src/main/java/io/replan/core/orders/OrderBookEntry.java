package io.replan.core.orders;

import java.time.Instant;
import java.time.LocalDate;

/**
 * An order in the book.
 *
 * @param promised the arrival that was asked for, whatever has been reported since
 * @param published when its latest message went out
 */
record OrderBookEntry(Order order, LocalDate promised, Instant published) {}
