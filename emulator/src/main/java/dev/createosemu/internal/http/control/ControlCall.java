package dev.createosemu.internal.http.control;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.SettingsDocument;
import dev.createosemu.internal.config.Value;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.Query;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.text.Text;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A request to a control route. Each route reads all of the body before it changes anything. */
record ControlCall(
    Worlds worlds,
    ServedWorld served,
    @Nullable HttpsView https,
    Exchange exchange,
    ControlBody content,
    Map<String, String> parameters) {
  /** Returns a route that answers with an empty object. */
  static Function<ControlCall, Object> doing(Consumer<ControlCall> action) {
    return call -> {
      action.accept(call);
      return Map.of();
    };
  }

  static HttpsView requireHttps(@Nullable HttpsView https) {
    if (https == null) {
      throw Refusal.conflict("HTTPS is off; start the emulator with --https-port");
    }
    return https;
  }

  World world() {
    return served.present();
  }

  Value body() {
    return content.document();
  }

  /** Reads the settings of a reset. */
  Settings settingsIn(Value body) {
    return SettingsDocument.overlayRequest(baseSettings(), body, worlds.root().startUpSettings());
  }

  /** Returns what the settings of a reset or of a new world are laid over. */
  Settings baseSettings() {
    return flag("from_defaults") ? Settings.defaults() : served.startUpSettings();
  }

  String parameter(String name) {
    return Objects.requireNonNull(parameters.get(name));
  }

  /** Reads a query parameter that is false if absent. A misspelt value is not taken for false. */
  boolean flag(String name) {
    Query query = exchange.query();
    if (query.has(name) && !query.isTrue(name) && !query.get(name).matches("(?i)false|f|0")) {
      throw new IllegalArgumentException(
          name + " must be true or false, but was " + Text.quote(query.get(name)));
    }
    return query.isTrue(name);
  }

  /** Reads the query's {@code limit}: how many of the newest to return. */
  long limit() {
    return count("limit", Long.MAX_VALUE);
  }

  long count(String name, long otherwise) {
    String text = exchange.query().get(name);
    long count = text.isEmpty() ? otherwise : exchange.query().integer(name).orElse(-1);
    if (count < 0) {
      throw new IllegalArgumentException(
          name + " must be a whole number of at least 0, but was \"" + text + "\"");
    }
    return count;
  }

  /** Reads a query parameter that names a constant. Without it, the first is meant. */
  <E extends Enum<E>> E choice(String name, E[] constants) {
    String text = exchange.query().get(name);
    return text.isEmpty()
        ? constants[0]
        : new Value(TextNode.valueOf(text), name, false).choice(constants);
  }
}
