package io.replan.cli.design;

import picocli.CommandLine.Command;

/** {@code replan design}. */
@Command(
    name = "design",
    description = "Asks whether the network is the right one.",
    subcommands = {WarehousesCommand.class, PositioningCommand.class})
public final class DesignCommand {}
