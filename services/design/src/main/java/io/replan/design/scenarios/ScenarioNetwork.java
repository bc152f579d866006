package io.replan.design.scenarios;

import io.replan.core.network.Network;

/** A network under a scenario. */
public record ScenarioNetwork(String name, Network network) {}
