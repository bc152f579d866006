package io.replan.core.network;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** An order that is open in the ERP at go-live. Its quantity is what is still to come. */
public record OpeningOrder(
    String reference,
    Route route,
    double quantity,
    LocalDate arrival,
    @Nullable LocalDate depart) {}
