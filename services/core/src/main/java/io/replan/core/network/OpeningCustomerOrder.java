package io.replan.core.network;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A line of a customer order that is open at go-live. Its quantity is what is still owed. */
public record OpeningCustomerOrder(
    String order, @Nullable String line, Position market, LocalDate date, double quantity) {}
