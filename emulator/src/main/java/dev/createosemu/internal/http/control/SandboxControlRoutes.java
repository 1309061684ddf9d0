package dev.createosemu.internal.http.control;

import static dev.createosemu.internal.http.control.ControlCall.doing;

import dev.createosemu.CommandRun;
import dev.createosemu.SandboxState;
import dev.createosemu.internal.config.Fields;
import dev.createosemu.internal.config.LoadReader;
import dev.createosemu.internal.config.SandboxReader;
import dev.createosemu.internal.config.Value;
import dev.createosemu.internal.control.NamedSandboxControl;
import dev.createosemu.internal.control.OpenFile;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.ingress.PublicUrl;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The twins of {@code SandboxControl}'s methods. */
final class SandboxControlRoutes {
  private static final String ONE = "/_emulator/sandboxes/{id}";

  private SandboxControlRoutes() {}

  private enum Only {
    ALL,
    ALIVE,
    ENDED
  }

  private record IngressView(
      boolean enabled, @Nullable String urlTemplate, List<Integer> listeningPorts) {}

  static void addTo(Router<Function<ControlCall, Object>> router) {
    router
        .add("GET /_emulator/sandboxes", SandboxControlRoutes::list)
        .add("POST /_emulator/sandboxes", SandboxControlRoutes::add)
        .add("GET " + ONE, call -> sandbox(call).state())
        .add("POST " + ONE + "/check-env", SandboxControlRoutes::checkEnv)
        .add("GET " + ONE + "/samples", call -> sandbox(call).samples())
        .add("POST " + ONE + "/traffic", doing(SandboxControlRoutes::offerTraffic))
        .add("PUT " + ONE + "/load", doing(SandboxControlRoutes::setLoad))
        .add("DELETE " + ONE + "/load", doing(call -> sandbox(call).clearLoad()))
        .add("POST " + ONE + "/vanish", doing(call -> sandbox(call).vanish()))
        .add("POST " + ONE + "/enter-error", doing(call -> sandbox(call).enterError()))
        .add("PUT " + ONE + "/file", doing(SandboxControlRoutes::writeFile))
        .add("GET " + ONE + "/file", SandboxControlRoutes::readFile)
        .add("GET " + ONE + "/file-preview", call -> sandbox(call).previewFile(path(call)))
        .add("GET " + ONE + "/ingress", SandboxControlRoutes::ingress)
        .add("GET " + ONE + "/files", call -> sandbox(call).listFiles(path(call)))
        .add("GET " + ONE + "/commands", SandboxControlRoutes::commands)
        .add("GET " + ONE + "/commands/dropped", call -> sandbox(call).commandsDropped())
        .add("GET " + ONE + "/commands/opaque", call -> sandbox(call).commandsOpaque())
        .add("GET " + ONE + "/desktop-input", call -> sandbox(call).desktopInput());
  }

  private static List<SandboxState> list(ControlCall call) {
    Predicate<Status> wanted =
        switch (call.choice("only", Only.values())) {
          case ALL -> status -> true;
          case ALIVE -> status -> !status.isFinal();
          case ENDED -> Status::isFinal;
        };
    call.world().journal().noteInspection();
    return call.world().newestSandboxes(call.limit(), wanted);
  }

  private static SandboxState add(ControlCall call) {
    String id = call.world().add(SandboxReader.sandbox(call.body()));
    return new NamedSandboxControl(call::world, id).state();
  }

  private static List<CommandRun> commands(ControlCall call) {
    List<CommandRun> all = sandbox(call).commands();
    return all.stream().skip(Math.max(0, all.size() - call.limit())).toList();
  }

  private static Map<String, Boolean> checkEnv(ControlCall call) {
    Fields fields = call.body().fields().allowing("name", "value");
    return Map.of(
        "matches",
        sandbox(call).hasEnv(fields.required("name").text(), fields.required("value").text()));
  }

  private static void offerTraffic(ControlCall call) {
    Fields fields = call.body().fields().allowing("egress_bytes", "ingress_bytes");
    sandbox(call).offerTraffic(fields.size("egress_bytes"), fields.size("ingress_bytes"));
  }

  private static void setLoad(ControlCall call) {
    Value body = call.body();
    if (LoadReader.isProfile(body)) {
      sandbox(call).playLoad(LoadReader.profile(body));
    } else {
      sandbox(call).pinLoad(LoadReader.load(body));
    }
  }

  private static void writeFile(ControlCall call) {
    Map.Entry<String, byte[]> file = SandboxReader.file(call.body(), Map::entry);
    sandbox(call).writeFile(file.getKey(), file.getValue());
  }

  private static Reply readFile(ControlCall call) {
    Optional<OpenFile> file = sandbox(call).openFile(path(call));
    if (call.exchange().header("Accept").equals(FileReplies.BYTES)) {
      return FileReplies.raw(
          file.orElseThrow(() -> Refusal.notFound(path(call) + " is no regular file")));
    }
    return file.map(FileReplies::inEnvelope).orElse(Reply.EMPTY_OBJECT);
  }

  /** Unlike the service's own read of a sandbox, this moves no clock. */
  private static IngressView ingress(ControlCall call) {
    World world = call.world();
    List<Integer> ports = sandbox(call).listeningPorts();
    return world
        .clock()
        .call(
            () -> {
              String url =
                  PublicUrl.template(
                      world.sandbox(call.parameter("id")),
                      call.exchange(),
                      world.platform().context());
              return new IngressView(url != null, url, ports);
            });
  }

  private static String path(ControlCall call) {
    return call.exchange().query().get("path");
  }

  private static NamedSandboxControl sandbox(ControlCall call) {
    return new NamedSandboxControl(call::world, call.parameter("id"));
  }
}
