package io.replan.design.scenarios;

import io.replan.core.network.Network;

/** A named network with a scenario's changes applied. */
public record ScenarioNetwork(String name, Network network) {}
