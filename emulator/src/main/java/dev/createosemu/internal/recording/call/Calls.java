package dev.createosemu.internal.recording.call;

import dev.createosemu.CommandStub;
import dev.createosemu.Settings;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.config.Document;
import dev.createosemu.internal.config.Documents;
import dev.createosemu.internal.config.StubWriter;
import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.Reachability;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.wire.HttpHead;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Call} for each thing that one world's machines can be asked. */
public final class Calls {

  private static final Pattern BOUNDARY = Pattern.compile("boundary=\"?([^\";\\s]{8,})");
  private static final String WEBSOCKET_GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

  private final Variables variables;
  private final Secrets secrets;
  private final Digests digests;
  private final Map<String, Integer> folderCounts = new HashMap<>();

  public Calls(Backend.Context context, String salt, List<String> varying) {
    this.variables = new Variables(varying);
    this.secrets = context.secrets();
    this.digests = new Digests(salt);
    context
        .settings()
        .accounts()
        .forEach(it -> variables.declare("key", Bytes.fromText(it.apiKey())));
  }

  public Variables variables() {
    return variables;
  }

  public Secrets secrets() {
    return secrets;
  }

  public Digests digests() {
    return digests;
  }

  /** Returns the name of a machine's guest image, or {@code ""} if the settings give none. */
  public static String guestImage(Settings settings, StockImage stock) {
    return settings
        .guestImages()
        .getOrDefault(stock.catalogName(), settings.guestImage().orElse(""));
  }

  /** Returns a name that tells a new folder from all others of this world. */
  public String folderName(SharedFolder.Kind kind, String name) {
    if (kind == SharedFolder.Kind.SCRATCH) {
      return "";
    }
    int count = folderCounts.merge(name, 1, Integer::sum);
    return count == 1 ? name : name + " #" + count;
  }

  /** For a call that has nothing but its text. */
  public Call plain(Kind kind, String text) {
    return builder(kind).text(text).build();
  }

  public Call boot(MachineSpec spec, Hypervisor host) {
    return machine(builder(Kind.BOOT).text(spec.image().catalogName()), spec, host);
  }

  public Call fork(MachineSpec spec, Hypervisor host, boolean withMemory) {
    return machine(builder(Kind.FORK).text(withMemory ? "with memory" : "files only"), spec, host);
  }

  public Call resume(Hypervisor host) {
    return builder(Kind.RESUME)
        .variable("address", variables.newName(Variables.ADDRESS, host.address()))
        .build();
  }

  /** Returns the text of an {@link Kind#EGRESS} call, which is empty for a new machine's. */
  public static String egressOf(Hypervisor host, Meter meter) {
    return Bytes.fromText(
        String.join(" ", host.egressRules()) + (meter.isCapped() ? " (capped)" : ""));
  }

  public Call mount(String path, String folder, String subPath) {
    return builder(Kind.MOUNT)
        .text(path)
        .detail("disk", folder, "")
        .detail("part", subPath, "")
        .build();
  }

  public Call run(JobSpec spec, JobStreams streams, Hypervisor host) {
    CallBuilder call =
        builder(Kind.RUN)
            .words(spec.arguments())
            .detail("directory", spec.directory(), "/")
            .detail("path", spec.searchPath(), Agent.PATH)
            .detail("user", spec.user(), Identity.ROOT);
    Map<String, String> usual = new TreeMap<>(Agent.ENVIRONMENT);
    usual.putAll(envsOf(host));
    Map<String, String> own = new TreeMap<>(spec.environment());
    usual.forEach(
        (name, value) -> {
          call.detail("env " + name, own.containsKey(name) ? "" : "unset", "");
          own.remove(name, value);
        });
    own.remove("TERM", Agent.TERMINAL_TYPE);
    own.forEach((name, value) -> env(call, name, value));
    if (streams instanceof JobStreams.OnTerminal terminal) {
      call.detail("terminal", terminal.rows() + "x" + terminal.columns(), "");
    } else if (streams instanceof JobStreams.Pipes pipes) {
      if (pipes.wholeInput() != null) {
        call.payload("stdin", Payload.of(pipes.wholeInput()));
      } else {
        call.detail("stdin", pipes.hasInput() ? "open" : "", "");
      }
    } else {
      call.detail("streams", "none", "");
    }
    return call.build();
  }

  /** Whether all of a job's input is known as it starts, so that its caller only waits for it. */
  public static boolean isOneShot(JobStreams streams) {
    return streams instanceof JobStreams.Pipes pipes
        && (!pipes.hasInput() || pipes.wholeInput() != null);
  }

  public Call input(String data) {
    return builder(Kind.INPUT).hidden("data", data).loneWord("", data).build();
  }

  public Call send(Frame frame) {
    return builder(Kind.SEND).text(frame.type()).hidden("data", frame.payload()).build();
  }

  /** An upload's own path is in its text, and the path of any other write follows a verb. */
  public Call write(Kind kind, String text, Payload content) {
    return builder(kind).text(text).payload("content", content).build();
  }

  /** For saving or restoring a directory. The id tells one saved directory from another. */
  public Call checkpoint(String text, Object id) {
    var name = variables.of("checkpoint", "\0checkpoint " + id);
    return builder(Kind.CHANGE).text(text).variable("checkpoint", name).build();
  }

  public Call request(int port, HttpHead head, Payload body) {
    String method = head.word(0);
    boolean onlyReads = method.matches("GET|HEAD") && head.header("Upgrade") == null;
    CallBuilder call =
        builder(onlyReads ? Kind.FETCH : Kind.REQUEST).text(method + " :" + port + head.word(1));
    Matcher boundary = BOUNDARY.matcher(String.valueOf(head.header("Content-Type")));
    if (boundary.find()) {
      variables.declare("boundary", boundary.group(1));
    }
    for (HttpHead.Header each : RequestHeaders.thatCount(head, body.size() > 0)) {
      if (Secrets.isCredentialHeader(each.name())) {
        call.credential(Secrets.credentialIn(each.value()));
      }
      if (RequestHeaders.varies(each)) {
        call.variable(each.name(), variables.of("header", each.value()));
      } else {
        call.hidden(each.name(), each.value());
      }
    }
    if (body.size() > 0) {
      call.payload("body", body);
    }
    String key = head.header("Sec-WebSocket-Key");
    if (key != null) {
      byte[] accept = Digests.named("SHA-1").digest(Bytes.toArray(key + WEBSOCKET_GUID));
      call.variable(
          "accept", variables.of("websocket", Base64.getEncoder().encodeToString(accept)));
    }
    String forwardedHost = head.header("X-Forwarded-Host");
    if (forwardedHost != null) {
      call.variable("host", variables.of("origin", forwardedHost));
    }
    return call.build();
  }

  public Call commandStub(List<String> words, @Nullable CommandStub stub) {
    String answer =
        stub == null ? "" : stub.exitCode() + " " + stub.handler().isPresent() + stepsOf(stub);
    return stubbed(builder(Kind.COMMAND_STUB).words(words), answer);
  }

  public Call urlStub(String method, String url, @Nullable StubResponse response) {
    String answer =
        response == null ? "" : textOf(StubWriter.url(UrlStub.of("http://any/", response)));
    return stubbed(builder(Kind.URL_STUB).text(method + " " + url), answer);
  }

  /** For a guest that looks for a host: whether a peer is there, or what the rules say of it. */
  public Call contact(Hypervisor host, String name, int port, String serverName) {
    Object outcome = host.peer(name, port) == null ? host.reach(name, port, serverName) : "a peer";
    return builder(Kind.CONTACT)
        .text(name + ":" + port)
        .detail("server_name", serverName, name)
        .detail("outcome", outcome, Reachability.OPEN)
        .build();
  }

  private static String stepsOf(CommandStub stub) {
    return textOf(
        Document.of("steps", StubWriter.withoutLambda(stub).toMap().getOrDefault("steps", "")));
  }

  private static String textOf(Document document) {
    return Bytes.toString(Documents.toJson(document));
  }

  private static Call stubbed(CallBuilder call, String answer) {
    return (answer.isEmpty() ? call.detail("stub", "none", "") : call.hidden("stub", answer))
        .build();
  }

  private Call machine(CallBuilder call, MachineSpec spec, Hypervisor host) {
    if (host.hasGeneratedName()) {
      variables.declare("name", spec.hostname());
    }
    call.detail("name", spec.hostname(), "")
        .detail(
            "shape", spec.cpus() + " vCPU, " + (spec.allocation().memoryBytes() >> 20) + " MiB", "")
        .detail("cores", spec.allocation().cpuCores(), (double) spec.cpus())
        .detail("disk_mib", spec.diskBytes() >> 20, "");
    envsOf(host).forEach((name, value) -> env(call, name, value));
    return call.build();
  }

  private void env(CallBuilder call, String name, String value) {
    secrets.addVariable(name, value);
    if (Secrets.isNamedAsCredential(name)) {
      call.credential(value);
    }
    if (variables.isVarying(name)) {
      variables.declare("env", value);
      call.variable("env " + name, variables.of("env", value));
      return;
    }
    call.hidden("env " + name, value);
    call.deriveIfVarying(value);
  }

  private static Map<String, String> envsOf(Hypervisor host) {
    Map<String, String> envs = new TreeMap<>();
    host.envs().forEach((name, value) -> envs.put(Bytes.fromText(name), Bytes.fromText(value)));
    return envs;
  }

  private CallBuilder builder(Kind kind) {
    return new CallBuilder(kind, variables, secrets, digests);
  }
}
