package dev.createosemu.internal.control.explore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.createosemu.ClockMode;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OpenApi;
import dev.createosemu.testing.Reply;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;

/** Drives the routes of exploration as a test's runner does. */
abstract class ExplorationFixture {
  final Api api = new Api(settings -> settings.clockMode(ClockMode.AUTO));

  @AfterEach
  void close() {
    api.close();
  }

  JsonNode points() {
    return api.call("GET /_emulator/failure-points").data();
  }

  List<String> names() {
    return points().findValuesAsText("name");
  }

  /** Takes a point of the run so far, and starts a new world with its fault. */
  JsonNode restartWith(String name) {
    JsonNode points = points();
    List<String> names = points.findValuesAsText("name");
    Assertions.assertThat(names).contains(name);
    JsonNode point = points.get(names.indexOf(name));
    api.emulator().reset();
    send("faults", point.get("fault"), "{}").data();
    return point;
  }

  JsonNode findings(JsonNode point, String more) {
    return send("findings", point, more).data();
  }

  List<String> kinds(JsonNode point, String more) {
    return findings(point, more).findValuesAsText("kind");
  }

  /** Posts an object with more fields, in which ' stands for ". */
  Reply send(String route, JsonNode body, String more) {
    ObjectNode whole = body.deepCopy();
    whole.setAll((ObjectNode) Reply.parse(more.replace('\'', '"')));
    String call = "POST /_emulator/" + route;
    Reply reply =
        api.with("Content-Type", "application/json").call(call, whole.toString().getBytes(UTF_8));
    Assertions.assertThat(OpenApi.violations(call, reply)).isEmpty();
    return reply;
  }
}
