package dev.createosemu.internal.machine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the service's agent, which is process 1 of every sandbox, is known to do. */
public final class Agent {
  public static final String PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";

  /** What it gives every command, in this order. */
  public static final Map<String, String> ENVIRONMENT = environment();

  /** What {@code TERM} is on a terminal. */
  public static final String TERMINAL_TYPE = "xterm-256color";

  private Agent() {}

  /** Whether it holds the port, so that no process can. */
  public static boolean holdsPort(int port) {
    return port >= 1023 && port <= 1029;
  }

  public static String loginShell(GuestFiles files) {
    return files.stat("/bin/bash") == null ? "/bin/sh" : "/bin/bash";
  }

  private static Map<String, String> environment() {
    Map<String, String> environment = new LinkedHashMap<>();
    environment.put("PATH", PATH);
    environment.put("HOME", "/root");
    environment.put("TERM", "linux");
    environment.put("overlay_root", "vdb");
    return Collections.unmodifiableMap(environment);
  }
}
