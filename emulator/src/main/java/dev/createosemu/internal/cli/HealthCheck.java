package dev.createosemu.internal.cli;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;

/**
 * The image's health check, which cannot count on {@code curl}. It leaves no trace in the journal.
 */
public final class HealthCheck {
  private static final int PATIENCE_MILLIS = 3000;

  private HealthCheck() {}

  public static void main(String[] args) throws IOException {
    String port = System.getenv().getOrDefault("CREATEOS_EMULATOR_PORT", "").strip();
    URI page =
        URI.create("http://127.0.0.1:" + (port.matches("\\d+") ? port : "8080") + "/_emulator/");
    var connection = (HttpURLConnection) page.toURL().openConnection(Proxy.NO_PROXY);
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    System.exit(connection.getResponseCode() == HttpURLConnection.HTTP_OK ? 0 : 1);
  }
}
