package dev.createosemu.internal.http.control;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.RequestedSettings;
import dev.createosemu.internal.config.Value;
import dev.createosemu.internal.control.report.Report;
import dev.createosemu.internal.control.report.UnseenFailure;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.text.Text;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes, lists and ends a server's named worlds. */
final class NamedWorldRoutes {
  static final String PATH = "/_emulator/worlds";

  private NamedWorldRoutes() {}

  record EndView(
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String failure,
      String report,
      @Nullable String recordingText) {}

  static void addTo(Router<Function<ControlCall, Object>> router) {
    router
        .add("POST " + PATH, call -> viewOf(make(call), call))
        .add(
            "GET " + PATH,
            call -> call.worlds().all().stream().map(each -> viewOf(each, call)).toList())
        .add("DELETE " + PATH + "/{name}", NamedWorldRoutes::end);
  }

  static boolean mayBringRecording(Exchange exchange) {
    return exchange.method().equals("POST") && exchange.path().equals(PATH);
  }

  private static NamedWorld make(ControlCall call) {
    Value body = call.body();
    boolean records = call.flag("record");
    Value save = body.entries().get("from");
    if (save == null) {
      Settings startUp = call.worlds().root().startUpSettings();
      return call.worlds()
          .add(RequestedSettings.over(call.baseSettings(), body, startUp, records), records);
    }
    if (records) {
      throw new IllegalArgumentException(
          "a world from a save cannot record, since a recording follows one history from its"
              + " start");
    }
    List<String> others =
        body.entries().keySet().stream().filter(key -> !key.equals("from")).toList();
    if (!others.isEmpty()) {
      throw new IllegalArgumentException(
          "a world from a save has the settings of that save, so from cannot be combined with "
              + Text.quote(others.get(0)));
    }
    return call.worlds().addFrom(call.served(), save.text());
  }

  private static EndView end(ControlCall call) {
    NamedWorld named = call.worlds().remove(call.parameter("name"));
    String report;
    try {
      report = Report.on(named.served().present());
    } finally {
      named.served().close();
    }
    String failure =
        UnseenFailure.takeFrom(named.served().present()).map(Throwable::getMessage).orElse(null);
    try {
      // As in JUnit, only a run that passed gives a recording.
      return new EndView(
          failure, report, failure == null ? named.recordings().text().orElse(null) : null);
    } catch (IllegalStateException unmasked) {
      return new EndView("The recording was not kept: " + unmasked.getMessage(), report, null);
    }
  }

  private static NamedWorldView viewOf(NamedWorld named, ControlCall call) {
    return new NamedWorldView(
        named.name(), call.exchange().origin() + named.basePath(), named.key().text());
  }
}
