package dev.createosemu.internal.http;

import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.journal.Entry;
import dev.createosemu.internal.http.api.JSend;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.control.ControlApi;
import dev.createosemu.internal.http.control.Worlds;
import dev.createosemu.internal.http.fault.FaultGate;
import dev.createosemu.internal.http.ingress.IngressProxy;
import dev.createosemu.internal.http.ingress.PublicUrl;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.Responder;
import dev.createosemu.internal.http.service.ServiceApi;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.time.WorldEndedException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends a request to ingress, the control API or the service's API, and answers for what they
 * throw.
 */
final class FrontDoor implements Responder {
  private final Worlds worlds;
  private final ControlApi control;
  private final @Nullable Consumer<String> accessLog;

  FrontDoor(Worlds worlds, ControlApi control, @Nullable Consumer<String> accessLog) {
    this.worlds = worlds;
    this.control = control;
    this.accessLog = accessLog;
  }

  @Override
  public void respond(Exchange exchange) throws IOException {
    ServiceApi api = worlds.api();
    attend(exchange, api.world(), System.nanoTime(), unused -> answer(exchange, api));
  }

  private void answer(Exchange exchange, ServiceApi api) throws IOException {
    World world = api.world();
    PublicUrl publicUrl = PublicUrl.of(exchange, world.settings());
    if (publicUrl == null && ControlApi.covers(exchange.path())) {
      control.respond(exchange);
      return;
    }
    Entry journalEntry = JournalInterceptor.record(exchange, world);
    if (publicUrl == null) {
      api.respond(exchange, journalEntry);
    } else {
      visit(exchange, world, publicUrl, journalEntry);
    }
  }

  private static void visit(Exchange exchange, World world, PublicUrl url, Entry journalEntry)
      throws IOException {
    Reply served = unused -> new IngressProxy(exchange, world, url).respond();
    var faults = new FaultGate(exchange, world, journalEntry, url);
    faults.readAhead();
    world
        .clock()
        .call(() -> faults.passVisit(world.platform().sandboxes().findByUlid(url.ulid()), served))
        .send(exchange);
  }

  private void attend(Exchange exchange, World world, long started, Responder attempt)
      throws IOException {
    try {
      attempt.respond(exchange);
    } catch (Refusal refusal) {
      refuse(exchange, refusal, world);
    } catch (WorldEndedException e) {
      refuse(exchange, Refusal.Kind.UNAVAILABLE.because("service unavailable"), world);
    } catch (OutOfMemoryError e) {
      // The command line exits on it. In a test's JVM it is printed.
      Thread.currentThread()
          .getUncaughtExceptionHandler()
          .uncaughtException(Thread.currentThread(), e);
      refuse(exchange, Refusal.internalError(), world);
    } catch (RuntimeException | Error bug) {
      System.getLogger(FrontDoor.class.getName())
          .log(Level.ERROR, "failed on " + exchange.method() + " " + pathOf(exchange), bug);
      refuse(exchange, Refusal.internalError(), world);
    } finally {
      if (exchange.waiting().isPostponed()) {
        exchange.waiting().wrapRetry(retry -> unused -> attend(exchange, world, started, retry));
      } else {
        finish(exchange, started);
      }
    }
  }

  private void finish(Exchange exchange, long started) {
    exchange.activity().end();
    // An open dashboard reads all the time, and would drown the rest.
    if (accessLog != null && !ControlApi.isRoutine(exchange)) {
      accessLog.accept(logLine(exchange, (System.nanoTime() - started) / 1_000_000));
    }
  }

  private static void refuse(Exchange exchange, Refusal refusal, World world) throws IOException {
    if (exchange.hasReplied()) {
      exchange.abort();
    } else {
      JSend.refuse(exchange, refusal, world.rules());
    }
  }

  private String pathOf(Exchange exchange) {
    Accounts accounts = worlds.present().platform().accounts();
    return LoggedPath.of(
        exchange,
        text ->
            accounts.isKey(text) || text.equals(accounts.defaultKey()) || control.isToken(text));
  }

  private String logLine(Exchange exchange, long millis) {
    String status = exchange.status() == 0 ? "no reply" : Integer.toString(exchange.status());
    return exchange.method() + " " + pathOf(exchange) + " " + status + " " + millis + " ms";
  }
}
