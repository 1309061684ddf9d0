package dev.createosemu.internal.control.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads command stubs and URL stubs. */
public final class StubReader {
  private static final List<String> STEPS =
      List.of("stdout", "stderr", "wait", "compute", "use", "transfer", "file", "serve");

  private StubReader() {}

  public static CommandStub command(Value value) {
    Fields fields =
        value
            .fields()
            .allowing(
                "program", "args", "args_starting_with", "args_matching", "steps", "exit_code");
    fields.atMostOneOf("args", "args_starting_with", "args_matching");
    CommandStub stub = CommandStub.of(fields.required("program").text());
    stub = fields.optional("args").map(StubReader::words).map(stub::withArgs).orElse(stub);
    stub =
        fields
            .optional("args_starting_with")
            .map(StubReader::words)
            .map(stub::withArgsStartingWith)
            .orElse(stub);
    stub =
        fields.optional("args_matching").map(Value::text).map(stub::withArgsMatching).orElse(stub);
    for (Value step :
        fields.optional("steps").map(v -> v.list(Function.identity())).orElse(List.of())) {
      stub = addStep(stub, step);
    }
    return stub.exitsWith(fields.optional("exit_code").map(Value::smallNumber).orElse(0));
  }

  public static UrlStub url(Value value) {
    Fields fields = allowingResponseAnd(value, "url", "method");
    UrlStub stub = UrlStub.of(fields.required("url").text(), response(fields));
    return fields.optional("method").map(Value::text).map(stub::forMethod).orElse(stub);
  }

  private static CommandStub addStep(CommandStub stub, Value step) {
    String kind = step.fields().onlyOneOf(STEPS);
    Value body = step.child(kind);
    return switch (kind) {
      case "stdout" -> stub.prints(body.text());
      case "stderr" -> stub.printsError(body.text());
      case "wait" -> stub.takes(body.duration());
      case "compute" -> {
        Fields work = body.fields().allowing("cpu_time", "cores");
        yield stub.computes(
            work.required("cpu_time").duration(),
            work.optional("cores").map(Value::number).orElse(1.0));
      }
      case "use" -> {
        Fields use = body.fields().allowing("cpu_cores", "memory_bytes");
        yield stub.uses(
            use.optional("cpu_cores").map(Value::number).orElse(0.0), use.size("memory_bytes"));
      }
      case "transfer" -> {
        Fields traffic = body.fields().allowing("egress_bytes", "ingress_bytes");
        yield stub.transfers(traffic.size("egress_bytes"), traffic.size("ingress_bytes"));
      }
      case "file" -> {
        Fields file = body.fields().allowing("path", "content", "content_base64");
        yield stub.writesFile(file.required("path").text(), bytes(file, "content"));
      }
      default -> {
        Fields server = allowingResponseAnd(body, "port");
        yield stub.serves(server.required("port").smallNumber(), response(server));
      }
    };
  }

  private static Fields allowingResponseAnd(Value value, String... others) {
    Stream<String> ofResponse = Stream.of("status", "headers", "body", "body_base64", "size");
    return value
        .fields()
        .allowing(Stream.concat(Stream.of(others), ofResponse).toArray(String[]::new));
  }

  private static StubResponse response(Fields fields) {
    fields.atMostOneOf("body", "body_base64", "size");
    var response = StubResponse.of(fields.optional("status").map(Value::smallNumber).orElse(200));
    for (var header : fields.optional("headers").map(Value::entries).orElse(Map.of()).entrySet()) {
      response = response.withHeader(header.getKey(), header.getValue().text());
    }
    return fields.optional("size").isPresent()
        ? response.withSize(fields.size("size"))
        : response.withBody(bytes(fields, "body"));
  }

  /** Reads text from a key, or any bytes from its {@code _base64} twin. */
  private static byte[] bytes(Fields fields, String name) {
    fields.atMostOneOf(name, name + "_base64");
    Optional<Value> base64 = fields.optional(name + "_base64");
    if (base64.isEmpty()) {
      return fields.optional(name).map(Value::text).orElse("").getBytes(UTF_8);
    }
    String text = base64.get().text();
    try {
      return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(base64.get().path() + " is not base64", e);
    }
  }

  private static String[] words(Value value) {
    return value.list(Value::text).toArray(String[]::new);
  }
}
