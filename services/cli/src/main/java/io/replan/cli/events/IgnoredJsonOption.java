package io.replan.cli.events;

import picocli.CommandLine.Option;

/** Lets scripts pass {@code --json} to a command that prints nothing else. */
final class IgnoredJsonOption {
  @Option(names = "--json", description = "Changes nothing: the output is JSON lines.")
  boolean given;
}
