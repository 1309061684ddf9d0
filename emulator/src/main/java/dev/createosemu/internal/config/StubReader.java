package dev.createosemu.internal.config;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.text.BoundedPattern;
import java.util.List;
import java.util.stream.Stream;

/** Reads command stubs and URL stubs. */
public final class StubReader {
  private static final List<String> STEPS =
      List.of("stdout", "stderr", "wait", "compute", "use", "transfer", "file", "serve", "vanish");

  private StubReader() {}

  public static CommandStub command(Value value) {
    Fields fields =
        value
            .fields()
            .allowing(
                "program",
                "args",
                "args_starting_with",
                "args_matching",
                "times",
                "steps",
                "exit_code");
    fields.atMostOneOf("args", "args_starting_with", "args_matching");
    CommandStub stub = CommandStub.of(fields.required("program").text());
    stub = fields.applyRefusingNull("args", stub, (it, v) -> it.withArgs(words(v)));
    stub =
        fields.applyRefusingNull(
            "args_starting_with", stub, (it, v) -> it.withArgsStartingWith(words(v)));
    stub =
        fields.applyRefusingNull(
            "args_matching", stub, (it, v) -> it.withArgsMatching(compile(v.text()).pattern()));
    stub = fields.applyRefusingNull("times", stub, (it, v) -> it.times(v.smallNumber()));
    stub = fields.apply("steps", stub, (it, v) -> v.fold(it, StubReader::addStep));
    return fields.apply("exit_code", stub, (it, v) -> it.exitsWith(v.smallNumber()));
  }

  public static UrlStub url(Value value) {
    Fields fields = allowingResponseAnd(value, "url", "method", "times");
    UrlStub stub = UrlStub.of(fields.required("url").text(), response(fields));
    stub = fields.applyRefusingNull("method", stub, (it, v) -> it.forMethod(v.text()));
    return fields.applyRefusingNull("times", stub, (it, v) -> it.times(v.smallNumber()));
  }

  /** Compiles a stub's {@code args_matching}. */
  public static Pattern compile(String regex) {
    try {
      return BoundedPattern.compile(regex, 0);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("args_matching: " + e.getMessage(), e);
    }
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
      case "file" -> SandboxReader.file(body, stub::writesFile);
      case "vanish" -> {
        if (!body.flag()) {
          throw new IllegalArgumentException(body.path() + " must be true; or leave the step out");
        }
        yield stub.vanishes();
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

  /** Reads an object that holds only a response. */
  public static StubResponse response(Value value) {
    return response(allowingResponseAnd(value));
  }

  private static StubResponse response(Fields fields) {
    fields.atMostOneOf("body", "body_base64", "size");
    var response = StubResponse.of(fields.optional("status").map(Value::smallNumber).orElse(200));
    response =
        fields.apply("headers", response, (it, v) -> v.foldTexts(it, StubResponse::withHeader));
    return fields.optional("size").isPresent()
        ? response.withSize(fields.size("size"))
        : response.withBody(fields.bytes("body"));
  }

  private static String[] words(Value value) {
    return value.list(Value::text).toArray(String[]::new);
  }
}
