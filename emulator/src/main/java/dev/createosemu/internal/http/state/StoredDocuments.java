package dev.createosemu.internal.http.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.Module;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.createosemu.CommandStub;
import dev.createosemu.Fault;
import dev.createosemu.Settings;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.config.FaultDocument;
import dev.createosemu.internal.config.SettingsDocument;
import dev.createosemu.internal.config.StubReader;
import dev.createosemu.internal.config.StubWriter;
import dev.createosemu.internal.config.Value;
import dev.createosemu.internal.storage.RecordJson;
import java.util.Map;
import java.util.stream.Stream;

/** Stores settings, stubs and faults as the documents that a config file has for them. */
final class StoredDocuments {
  private static final ObjectMapper JSON = new ObjectMapper();

  private StoredDocuments() {}

  static Module module(Settings startUp) {
    var module = new SimpleModule("documents");
    RecordJson.convert(
        module,
        CommandStub.class,
        stub -> StubWriter.command(stub).toMap(),
        tree -> StubReader.command(valueOf(tree)));
    RecordJson.convert(
        module,
        UrlStub.class,
        stub -> StubWriter.url(stub).toMap(),
        tree -> StubReader.url(valueOf(tree)));
    RecordJson.convert(
        module,
        StubResponse.class,
        response -> StubWriter.response(response).toMap(),
        tree -> StubReader.response(valueOf(tree)));
    RecordJson.convert(
        module,
        Fault.class,
        fault -> FaultDocument.write(fault).toMap(),
        tree -> FaultDocument.read(valueOf(tree)));
    RecordJson.convert(
        module,
        Settings.class,
        settings -> changes(startUp, settings),
        tree -> withChanges(startUp, tree));

    return module;
  }

  /**
   * Returns the keys that a reset has changed, with null for one that it left unset. The rest is
   * read afresh at each start.
   */
  private static ObjectNode changes(Settings startUp, Settings settings) {
    ObjectNode changes = JSON.createObjectNode();
    if (!settings.equals(startUp)) {
      ObjectNode before = treeOf(startUp);
      ObjectNode now = treeOf(settings);
      Stream.concat(before.properties().stream(), now.properties().stream())
          .map(Map.Entry::getKey)
          .filter(key -> !before.path(key).equals(now.path(key)))
          .forEach(key -> changes.set(key, now.get(key)));
    }
    return changes;
  }

  private static Settings withChanges(Settings startUp, JsonNode changes) {
    if (changes.isEmpty()) {
      return startUp;
    }
    ObjectNode whole = treeOf(startUp);
    changes
        .properties()
        .forEach(
            each -> {
              if (each.getValue().isNull()) {
                whole.remove(each.getKey());
              } else {
                whole.set(each.getKey(), each.getValue());
              }
            });
    return SettingsDocument.overlayRequest(Settings.defaults(), valueOf(whole), startUp);
  }

  private static ObjectNode treeOf(Settings settings) {
    return JSON.valueToTree(SettingsDocument.write(settings).toMap());
  }

  private static Value valueOf(JsonNode tree) {
    return new Value(tree, "", false);
  }
}
