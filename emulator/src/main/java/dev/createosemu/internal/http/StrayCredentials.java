package dev.createosemu.internal.http;

import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.control.Worlds;
import dev.createosemu.internal.http.gate.Authentication;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.WorldKey;
import dev.createosemu.internal.platform.token.AccessTokens;

/**
 * Refuses what a named world gave out when it turns up in another world, and says where it belongs.
 * That is how a client shows that has dropped the path of its base URL.
 */
record StrayCredentials(Worlds worlds) {
  void refuse(Exchange exchange, World world) {
    for (String credential : Authentication.credentials(exchange)) {
      String ofKey = WorldKey.worldOf(credential);
      if (ofKey != null && !exchange.basePath().equals(Exchange.WORLDS + ofKey)) {
        throw refusal(exchange, "API key", ofKey);
      }
      // A token that came with a save is good in each world made from that save.
      String ofToken = AccessTokens.worldOf(credential);
      if (ofToken != null
          && worlds.has(ofToken)
          && !exchange.basePath().equals(Exchange.WORLDS + ofToken)
          && !world.platform().tokens().knows(credential)) {
        throw refusal(exchange, "sandbox access token", ofToken);
      }
    }
  }

  private Refusal refusal(Exchange exchange, String what, String name) {
    return Refusal.Kind.UNAUTHENTICATED.because(
        worlds.has(name)
            ? "this %s belongs to the world at %s, but was sent to %s; give the client the whole URL, with its path"
                .formatted(what, exchange.origin() + Exchange.WORLDS + name, exchange.baseUrl())
            : "this %s belongs to one world only, and %s"
                .formatted(what, worlds.absenceOf(name).message()));
  }
}
