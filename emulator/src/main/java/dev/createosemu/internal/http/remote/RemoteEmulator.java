package dev.createosemu.internal.http.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.AccountControl;
import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.DroppedHistory;
import dev.createosemu.Emulator;
import dev.createosemu.EmulatorClock;
import dev.createosemu.Fault;
import dev.createosemu.FaultState;
import dev.createosemu.Journal;
import dev.createosemu.Limit;
import dev.createosemu.PastUsage;
import dev.createosemu.Plan;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxState;
import dev.createosemu.SaveState;
import dev.createosemu.Settings;
import dev.createosemu.StubState;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.config.AccountDocument;
import dev.createosemu.internal.config.Document;
import dev.createosemu.internal.config.FaultDocument;
import dev.createosemu.internal.config.SandboxWriter;
import dev.createosemu.internal.config.SettingsDocument;
import dev.createosemu.internal.config.StubWriter;
import dev.createosemu.internal.http.control.HttpsView;
import dev.createosemu.internal.http.control.NamedWorldView;
import dev.createosemu.internal.http.control.Save;
import dev.createosemu.internal.http.control.WorldView;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntUnaryOperator;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** An emulator in another process. */
public final class RemoteEmulator implements Emulator {
  private final URI baseUri;
  private final String token;
  private final ControlClient control;
  private final IntUnaryOperator portMapping;

  /** Null unless this made its world, and so must end it. */
  private final AtomicReference<@Nullable String> worldToEnd = new AtomicReference<>();

  private RemoteEmulator(URI baseUri, String token, IntUnaryOperator portMapping) {
    this.token = token;
    this.portMapping = portMapping;
    this.baseUri = baseUri;
    this.control = new ControlClient(baseUri, token);
  }

  /** Fails at once if the URL or the token is wrong. */
  public static Emulator connect(URI baseUri, String token) {
    return connect(baseUri, token, port -> port);
  }

  /** The mapping says at which port here one of the emulator's own is reached. */
  public static Emulator connect(URI baseUri, String token, IntUnaryOperator portMapping) {
    var emulator =
        new RemoteEmulator(
            URI.create(baseUri.toString().replaceFirst("/+$", "")), token, portMapping);
    emulator.world();
    return emulator;
  }

  @Override
  public URI baseUri() {
    return baseUri;
  }

  @Override
  public URI httpsBaseUri() {
    int port = portMapping.applyAsInt(control.get("https", HttpsView.class).port());
    return URI.create("https://" + baseUri.getHost() + ":" + port + baseUri.getRawPath());
  }

  @Override
  public SSLContext sslContext() {
    return control.get("https", HttpsView.class).trust();
  }

  @Override
  public String apiKey() {
    return world().apiKey();
  }

  @Override
  public long seed() {
    return world().seed();
  }

  @Override
  public EmulatorClock clock() {
    return new Clock(control);
  }

  @Override
  public AccountControl account(String apiKey) {
    return new Account(control, apiKey);
  }

  @Override
  public SandboxControl sandbox(String id) {
    return new RemoteSandbox(control, id);
  }

  @Override
  public List<SandboxState> sandboxes() {
    return control.list("sandboxes", SandboxState.class);
  }

  @Override
  public DroppedHistory dropped() {
    return control.get("dropped", DroppedHistory.class);
  }

  @Override
  public SandboxControl add(SandboxSpec sandbox) {
    return sandbox(
        control.send("POST sandboxes", SandboxWriter.sandbox(sandbox)).required("id").asText());
  }

  @Override
  public void add(PastUsage usage) {
    control.send("POST past-usage", SandboxWriter.pastUsage(usage));
  }

  @Override
  public void inject(Fault fault) {
    control.send("POST faults", FaultDocument.write(fault));
  }

  @Override
  public List<FaultState> faults() {
    return control.list("faults", FaultState.class);
  }

  @Override
  public void clearFaults() {
    control.send("DELETE faults");
  }

  @Override
  public Journal journal() {
    return control.get("journal", Journal.class);
  }

  @Override
  public void stub(CommandStub stub) {
    control.send("POST stubs/commands", StubWriter.command(stub));
  }

  @Override
  public void stub(UrlStub stub) {
    control.send("POST stubs/urls", StubWriter.url(stub));
  }

  @Override
  public List<StubState> stubs() {
    return control.list("stubs", StubState.class);
  }

  @Override
  public void remove(Fault fault) {
    control.send("POST faults/remove", FaultDocument.write(fault));
  }

  @Override
  public void remove(CommandStub stub) {
    control.send("POST stubs/commands/remove", StubWriter.command(stub));
  }

  @Override
  public void remove(UrlStub stub) {
    control.send("POST stubs/urls/remove", StubWriter.url(stub));
  }

  @Override
  public List<String> unemulated() {
    return control.list("unemulated", String.class);
  }

  @Override
  public void clearStubs() {
    control.send("DELETE stubs");
  }

  @Override
  public void reset() {
    control.send("POST reset");
  }

  @Override
  public void reset(Settings settings) {
    control.send("POST reset?from_defaults=true", SettingsDocument.write(settings));
  }

  @Override
  public void save(String name) {
    control.send("POST saves", Document.of("name", name));
  }

  @Override
  public void restore(String name) {
    control.send("POST " + pathOfSave(name) + "/restore");
  }

  @Override
  public List<SaveState> saves() {
    return control.list("saves", SaveState.class);
  }

  @Override
  public void deleteSave(String name) {
    control.send("DELETE " + pathOfSave(name));
  }

  @Override
  public Emulator newWorld() {
    return controlOf(control.send("POST worlds"));
  }

  @Override
  public Emulator newWorld(Settings settings) {
    return controlOf(
        control.send("POST worlds?from_defaults=true", SettingsDocument.write(settings)));
  }

  @Override
  public Emulator newWorld(String save) {
    return controlOf(control.send("POST worlds", Document.of("from", save)));
  }

  @Override
  public void close() {
    String name = worldToEnd.getAndSet(null);
    try {
      if (name != null) {
        JsonNode end = control.send("DELETE worlds/" + name);
        if (end.hasNonNull("failure")) {
          WorldFailures.tell(
              new AssertionError(
                  "%s\nIn the world %s, %s"
                      .formatted(end.get("failure").asText(), name, end.path("report").asText())));
        }
      }
    } catch (IllegalArgumentException | UncheckedIOException endedAlready) {
      // It has expired, or its server has stopped.
    } finally {
      control.close();
    }
  }

  @Override
  public String toString() {
    return "Emulator at " + baseUri;
  }

  private Emulator controlOf(JsonNode reply) {
    NamedWorldView made = ControlJson.MAPPER.convertValue(reply, NamedWorldView.class);
    var world = new RemoteEmulator(URI.create(made.baseUrl()), token, portMapping);
    world.worldToEnd.set(made.name());
    return world;
  }

  private static String pathOfSave(String name) {
    return "saves/" + Save.requireName(name);
  }

  private WorldView world() {
    return control.get("world", WorldView.class);
  }

  private record Clock(ControlClient control) implements EmulatorClock {
    @Override
    public ClockMode mode() {
      return control.get("clock", WorldView.Clock.class).mode();
    }

    @Override
    public Instant now() {
      return control.get("clock", WorldView.Clock.class).now();
    }

    @Override
    public void advance(Duration span) {
      control.send("POST clock/advance", Document.of("seconds", span));
    }
  }

  private record Account(ControlClient control, String apiKey) implements AccountControl {
    @Override
    public String userId() {
      return control.sendAs(apiKey, "GET account", new Document()).required("user_id").asText();
    }

    @Override
    public void setCredit(boolean hasCredit) {
      change("credit", hasCredit);
    }

    @Override
    public void setPlan(Plan plan) {
      change("plan", plan);
    }

    @Override
    public void setLimit(Limit limit, int cap) {
      change("limits", AccountDocument.writeLimits(Map.of(limit, cap)));
    }

    private void change(String name, Object value) {
      control.sendAs(apiKey, "PATCH account", Document.of(name, value));
    }
  }
}
