package io.replan.cli.events;

import picocli.CommandLine.Option;

/**
 * Accepts {@code --json} on a command whose output is always JSON, so that scripts can pass it to
 * any command.
 */
final class IgnoredJsonOption {
  @Option(names = "--json", description = "Changes nothing: the output is JSON lines.")
  boolean given;
}
