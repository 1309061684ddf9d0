package dev.createosemu.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import dev.createosemu.internal.http.api.Router;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The project's OpenAPI document, and a check of replies against it. */
public final class OpenApi {
  public static final JsonNode DOCUMENT = read();

  private static final String ADDRESS = "urn:openapi";
  private static final String ANY_REFUSAL = "/components/responses/Refused";
  private static final SchemaRegistry SCHEMAS =
      SchemaRegistry.withDialect(
          Dialects.getOpenApi30(),
          builder -> builder.schemas(Map.of(ADDRESS, DOCUMENT.toString())));
  private static final Router<String> OPERATIONS = operations();

  private OpenApi() {}

  /** Returns routes such as <code>GET /v1/sandboxes/{id}</code>. */
  public static List<String> routes() {
    return OPERATIONS.routes();
  }

  /** Returns what is wrong with the reply to a call such as {@code GET /healthz}. */
  public static List<String> violations(String call, Reply reply) {
    String[] parts = call.split("[ ?]", -1);
    var match = OPERATIONS.find(parts[0], parts[1]);
    if (parts[0].equals("HEAD")
        || reply.status() == 204
        || (match == null && isIngress(reply, parts[1]))) {
      return List.of();
    }
    String response = match == null ? ANY_REFUSAL : responseOf(match.handler(), reply.status());
    String type = reply.headers().getOrDefault("content-type", "").split(";", -1)[0];
    String schema = response + "/content/" + type.replace("/", "~1") + "/schema";
    if (DOCUMENT.at(schema).isMissingNode() || (match == null && reply.status() < 400)) {
      return List.of(call + " is not documented to answer " + reply.status() + " as " + type);
    }
    List<JsonNode> values =
        switch (type) {
          case "application/json" -> List.of(reply.json());
          case "application/x-ndjson" -> reply.frames();
          default -> List.of();
        };
    return values.stream().flatMap(value -> violations(schema, value).stream()).toList();
  }

  /** Checks a value against the schema at a JSON pointer. */
  public static List<String> violations(String pointer, JsonNode value) {
    var schema = SCHEMAS.getSchema(SchemaLocation.of(ADDRESS + "#" + pointer));
    return schema.validate(value).stream().map(Object::toString).toList();
  }

  private static boolean isIngress(Reply reply, String path) {
    return path.startsWith("/_ingress/") || !reply.headers().containsKey("x-request-id");
  }

  private static String responseOf(String operation, int status) {
    String response = operation + "/responses/" + (status < 400 ? status : status / 100 + "XX");
    JsonNode reference = DOCUMENT.at(response + "/$ref");
    return reference.isMissingNode() ? response : reference.asText().substring(1);
  }

  private static Router<String> operations() {
    var router = new Router<String>();
    List<String> paths = new ArrayList<>();
    DOCUMENT.get("paths").fieldNames().forEachRemaining(paths::add);
    // A fixed segment sorts before a parameter, and so wins.
    for (String path : paths.stream().sorted().toList()) {
      for (var operation : DOCUMENT.get("paths").get(path).properties()) {
        if (operation.getValue().has("responses")) {
          router.add(
              operation.getKey().toUpperCase(Locale.ROOT) + " " + path,
              "/paths/" + path.replace("/", "~1") + "/" + operation.getKey());
        }
      }
    }
    return router;
  }

  private static JsonNode read() {
    try {
      return new YAMLMapper()
          .readTree(Path.of(System.getProperty("project.root"), "spec", "openapi.yaml").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
