package io.replan.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** TCP ports on the loopback address. */
public final class LoopbackPorts {
  public static final String LOOPBACK = "127.0.0.1";

  private LoopbackPorts() {}

  /** A port that nothing listens on at this moment. */
  public static int free() {
    try {
      return probe(LOOPBACK, 0);
    } catch (IOException e) {
      throw new UncheckedIOException("No port is free on " + LOOPBACK, e);
    }
  }

  /**
   * Listens on a port for a moment, and returns it. Port 0 stands for any free one.
   *
   * @throws IOException if it is taken or not allowed
   */
  public static int probe(String host, int port) throws IOException {
    try (var socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(host, port));
      return socket.getLocalPort();
    }
  }
}
