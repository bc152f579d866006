package io.replan.web.access;

import java.util.regex.Pattern;

/** Recognises the host names and addresses of the loopback interface. */
public final class LoopbackHosts {
  private static final Pattern NAMES =
      Pattern.compile(
          "localhost|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}|::1|\\[::1]",
          Pattern.CASE_INSENSITIVE);

  private LoopbackHosts() {}

  /** Decides without DNS, since anyone can point a name of their own at 127.0.0.1. */
  public static boolean includes(String host) {
    return NAMES.matcher(host).matches();
  }
}
