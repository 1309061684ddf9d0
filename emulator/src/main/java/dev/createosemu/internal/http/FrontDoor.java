package dev.createosemu.internal.http;

import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.journal.Entry;
import dev.createosemu.internal.http.api.JSend;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.control.ControlApi;
import dev.createosemu.internal.http.control.NamedWorld;
import dev.createosemu.internal.http.control.ServedWorld;
import dev.createosemu.internal.http.control.Worlds;
import dev.createosemu.internal.http.fault.FaultGate;
import dev.createosemu.internal.http.ingress.IngressProxy;
import dev.createosemu.internal.http.ingress.PublicUrl;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.Responder;
import dev.createosemu.internal.http.service.ServiceApi;
import dev.createosemu.internal.machine.MissException;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.WorldKey;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.time.WorldEndedException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a request's world, sends it to that world's ingress, control API or service API, and
 * answers for what they throw.
 */
final class FrontDoor implements Responder {
  private static final int NOT_IMPLEMENTED = 501;

  /** A key may be shorter than a secret that is sought, so each word is also compared whole. */
  private static final Pattern WORD = Pattern.compile("[\\w.~-]+");

  private static final Pattern KEY_PARAMETER = Pattern.compile("(?i)(?<=key=|token=)[^/]+");

  private final Worlds worlds;
  private final StrayCredentials strays;
  private final ControlApi control;
  private final @Nullable Consumer<String> accessLog;

  FrontDoor(Worlds worlds, ControlApi control, @Nullable Consumer<String> accessLog) {
    this.worlds = worlds;
    this.strays = new StrayCredentials(worlds);
    this.control = control;
    this.accessLog = accessLog;
  }

  /**
   * A request's stay in a world.
   *
   * @param named null at the root
   */
  private record Stay(World world, @Nullable NamedWorld named, long started) {}

  @Override
  public void respond(Exchange exchange) throws IOException {
    long started = System.nanoTime();
    NamedWorld named;
    try {
      named = enterNamedWorld(exchange);
    } catch (Refusal unknown) {
      attend(
          exchange,
          new Stay(worlds.root().present(), null, started),
          unused -> {
            throw unknown;
          });
      return;
    }
    ServedWorld served = named == null ? worlds.root() : named.served();
    ServiceApi api = served.api();
    attend(
        exchange, new Stay(api.world(), named, started), unused -> answer(exchange, served, api));
  }

  private @Nullable NamedWorld enterNamedWorld(Exchange exchange) {
    String inHost = PublicUrl.worldInHost(exchange);
    if (inHost != null) {
      return worlds.enter(inHost);
    }
    // On a sandbox's own host, every path is that sandbox's.
    String inPath = exchange.worldInPath();
    if (inPath == null || PublicUrl.of(exchange, worlds.root().present().settings()) != null) {
      return null;
    }
    exchange.descendIntoWorld();
    return worlds.enter(inPath);
  }

  private void answer(Exchange exchange, ServedWorld served, ServiceApi api) throws IOException {
    World world = api.world();
    PublicUrl publicUrl = PublicUrl.of(exchange, world.settings());
    if (publicUrl == null && !ControlApi.isAboutWorlds(exchange)) {
      strays.refuse(exchange, world);
    }
    if (publicUrl == null && ControlApi.covers(exchange.path())) {
      control.respond(exchange, served);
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
    Reply proxied = unused -> new IngressProxy(exchange, world, url).respond();
    var faults = new FaultGate(exchange, world, journalEntry, url);
    faults.readAhead();
    world
        .clock()
        .call(() -> faults.passVisit(world.platform().sandboxes().findByUlid(url.ulid()), proxied))
        .send(exchange);
  }

  private void attend(Exchange exchange, Stay stay, Responder attempt) throws IOException {
    World world = stay.world;
    try {
      attempt.respond(exchange);
    } catch (Refusal refusal) {
      refuse(exchange, refusal, world);
    } catch (MissException miss) {
      refuse(
          exchange,
          NOT_IMPLEMENTED,
          Refusal.Kind.INTERNAL.because(String.valueOf(miss.getMessage())),
          world);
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
          .log(Level.ERROR, "failed on " + exchange.method() + " " + pathOf(exchange, world), bug);
      refuse(exchange, Refusal.internalError(), world);
    } finally {
      if (exchange.waiting().isPostponed()) {
        exchange.waiting().wrapRetry(retry -> unused -> attend(exchange, stay, retry));
      } else {
        finish(exchange, stay);
      }
    }
  }

  private void finish(Exchange exchange, Stay stay) {
    if (stay.named != null) {
      stay.named.leave();
    }
    exchange.activity().end();
    // An open dashboard reads all the time, and would drown the rest.
    if (accessLog != null && !ControlApi.isRoutine(exchange)) {
      accessLog.accept(logLine(exchange, stay));
    }
  }

  private static void refuse(Exchange exchange, Refusal refusal, World world) throws IOException {
    refuse(exchange, JSend.statusOf(refusal.kind()), refusal, world);
  }

  private static void refuse(Exchange exchange, int status, Refusal refusal, World world)
      throws IOException {
    if (exchange.hasReplied()) {
      exchange.abort();
    } else {
      JSend.refuse(exchange, status, refusal, world.rules());
    }
  }

  /** The query is left out, because it can hold a key. */
  private String pathOf(Exchange exchange, World world) {
    Accounts accounts = world.platform().accounts();
    String path =
        WORD.matcher(world.secrets().maskText(exchange.basePath() + exchange.path()))
            .replaceAll(
                word ->
                    accounts.isKey(word.group())
                            || word.group().equals(accounts.defaultKey())
                            || WorldKey.worldOf(word.group()) != null
                            || control.isToken(word.group())
                        ? Secrets.MASK
                        : "$0");
    return KEY_PARAMETER.matcher(path).replaceAll(Secrets.MASK).replaceAll("[^!-~]", "?");
  }

  private String logLine(Exchange exchange, Stay stay) {
    long millis = (System.nanoTime() - stay.started) / 1_000_000;
    String status = exchange.status() == 0 ? "no reply" : Integer.toString(exchange.status());
    return exchange.method()
        + " "
        + pathOf(exchange, stay.world)
        + " "
        + status
        + " "
        + millis
        + " ms";
  }
}
