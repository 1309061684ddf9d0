package dev.createosemu.internal.machine;

import java.util.Locale;

/** How a guest asks the agent to have its own sandbox paused or deleted. */
public final class SelfSignals {
  private static final int LONGEST_LINE = 4096;

  private final Hypervisor hypervisor;
  private final StringBuilder line = new StringBuilder();

  public SelfSignals(Hypervisor hypervisor) {
    this.hypervisor = hypervisor;
  }

  /** Takes bytes that were written to {@code /run/self}, and obeys each whole line. */
  public void write(String bytes) {
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      if (c == '\n') {
        obey(line.toString().strip().split("\\s+", 2)[0]);
        line.setLength(0);
      } else if (line.length() < LONGEST_LINE) {
        line.append(c);
      }
    }
  }

  /** Obeys a request to the agent's port, and returns the whole HTTP reply. */
  public static String answer(Hypervisor hypervisor, String method, String target) {
    String path = target.split("\\?", 2)[0];
    if (!path.equals("/self/pause") && !path.equals("/self/delete")) {
      return response("404 Not Found", "Content-Type: text/plain", "404 page not found");
    }
    if (!method.equals("POST")) {
      return response(
          "405 Method Not Allowed",
          "Allow: POST\r\nContent-Type: text/plain",
          "method not allowed");
    }
    String action = path.substring("/self/".length());
    hypervisor.request(
        action.equals("pause") ? Hypervisor.Request.PAUSE : Hypervisor.Request.DELETE);
    return response(
        "202 Accepted",
        "Content-Type: application/json",
        "{\"action\":\"" + action + "\",\"status\":\"accepted\"}");
  }

  private void obey(String word) {
    switch (word.toLowerCase(Locale.ROOT)) {
      case "park", "pause" -> hypervisor.request(Hypervisor.Request.PAUSE);
      case "retire", "delete", "rm", "destroy" -> hypervisor.request(Hypervisor.Request.DELETE);
      default -> {}
    }
  }

  private static String response(String status, String headers, String line) {
    String length = "Content-Length: " + (line.length() + 1);
    return String.join("\r\n", "HTTP/1.1 " + status, headers, length, "", line + "\n");
  }
}
