package dev.createosemu.internal.http;

import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.api.JSend;
import dev.createosemu.internal.http.ingress.IngressProxy;
import dev.createosemu.internal.http.ingress.PublicUrl;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.Responder;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.time.WorldEndedException;
import java.io.IOException;
import java.lang.System.Logger.Level;

/**
 * Sends a request to ingress, the control API or the service's API, and answers for what they
 * throw.
 */
final class FrontDoor implements Responder {
  private final Worlds worlds;
  private final ControlApi control;

  FrontDoor(Worlds worlds, boolean boundToLoopback) {
    this.worlds = worlds;
    this.control = new ControlApi(worlds, boundToLoopback);
  }

  @Override
  public void respond(Exchange exchange) throws IOException {
    ServiceApi api = worlds.api();
    World world = api.world();
    try {
      PublicUrl publicUrl = PublicUrl.of(exchange, world.settings());
      if (publicUrl != null) {
        new IngressProxy(exchange, world, publicUrl).respond();
      } else if (ControlApi.covers(exchange.path())) {
        control.respond(exchange);
      } else {
        api.respond(exchange);
      }
    } catch (Refusal refusal) {
      refuse(exchange, refusal, world);
    } catch (WorldEndedException e) {
      refuse(exchange, Refusal.Kind.UNAVAILABLE.because("service unavailable"), world);
    } catch (RuntimeException bug) {
      System.getLogger(FrontDoor.class.getName())
          .log(Level.ERROR, "failed on " + exchange.method() + " " + exchange.path(), bug);
      refuse(exchange, Refusal.internalError(), world);
    }
  }

  private static void refuse(Exchange exchange, Refusal refusal, World world) throws IOException {
    if (exchange.hasReplied()) {
      exchange.abort();
    } else {
      JSend.refuse(exchange, refusal, world.rules());
    }
  }
}
