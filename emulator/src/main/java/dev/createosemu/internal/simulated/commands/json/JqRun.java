package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.text.Bytes;
import java.util.LinkedHashMap;
import java.util.Map;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** One run of {@code jq}: it applies the program to each input, and writes the results. */
final class JqRun {
  private static final int LAST_WAS_FALSE = 1;
  private static final int BAD_USAGE = 2;
  private static final int NO_RESULT = 4;
  private static final int FAILED = 5;

  private final Invocation call;
  private final JqArguments arguments;
  private final Arguments options;
  private final Meter meter;
  private final Inputs inputs;
  private final JsonWriter writer;
  private final String ending;
  private final boolean raw;
  private @Nullable JsonNode lastResult;

  JqRun(Invocation call, JqArguments arguments) {
    this.call = call;
    this.arguments = arguments;
    options = arguments.options();
    meter = new Meter(call.process());
    inputs = new Inputs(call, arguments, meter);
    writer = new JsonWriter(meter, JsonWriter.Style.of(options, call.process()));
    ending = options.has("raw-output0") ? "\0" : options.has("j") ? "" : "\n";
    raw = !options.lastOf("r", "j", "raw-output0").isEmpty();
  }

  int run() {
    JqProgram program = JqProgram.compile(source(), variables(), meter, inputs);
    int code = 0;
    try {
      if (options.has("n")) {
        code = apply(program, NullNode.getInstance());
      } else {
        for (JsonNode input = inputs.next(); input != null; input = inputs.next()) {
          code = apply(program, input);
        }
      }
    } catch (JsonQueryException e) {
      call.warn("parse error: " + Bytes.fromText(e.getOriginalMessage()));
      code = FAILED;
    } catch (ProcessFunctions.Halt halt) {
      return halt.exitCode();
    }
    if (call.status() != 0) {
      return BAD_USAGE;
    }
    if (code != 0 || !options.has("e")) {
      return code;
    }
    return lastResult == null ? NO_RESULT : Values.isTrue(lastResult) ? 0 : LAST_WAS_FALSE;
  }

  private int apply(JqProgram program, JsonNode input) {
    try {
      program.apply(input, (result, path) -> write(result));
      return 0;
    } catch (JsonQueryException e) {
      JsonNode message = Values.messageOf(e);
      String kind = message.isTextual() ? "" : " (not a string)";
      call.warn(
          "error (at "
              + inputs.place()
              + ")"
              + kind
              + ": "
              + Bytes.fromText(JsonWriter.text(meter, message)));
      return FAILED;
    }
  }

  private void write(JsonNode result) throws JsonQueryException {
    lastResult = result;
    boolean unquoted = raw && result.isTextual() && !options.has("a");
    if (unquoted && ending.equals("\0") && result.asText().contains("\0")) {
      throw new JsonQueryException("Cannot dump a string containing NUL with --raw-output0 option");
    }
    String text = unquoted ? result.asText() : writer.write(result);
    meter.process().step();
    meter.spendOnBytes(text.length());
    call.out().print(Bytes.fromText(text) + ending);
    if (options.has("unbuffered")) {
      call.out().flush();
    }
  }

  private String source() {
    if (arguments.operands().isEmpty()) {
      return ".";
    }
    String first = arguments.operands().get(0);
    return options.has("f") ? read(first) : Bytes.toText(first);
  }

  private Map<String, JsonNode> variables() {
    ObjectNode named = Values.object();
    arguments
        .variables()
        .forEach(each -> named.putIfAbsent(Bytes.toText(each.name()), valueOf(each)));
    ObjectNode all = Values.object();
    ArrayNode positional = all.putArray("positional");
    for (String word : arguments.positional()) {
      String option = options.has("jsonargs") ? "--jsonargs" : "--arg";
      positional.add(valueOf(new JqArguments.Variable(option, "", word)));
    }
    all.set("named", named);
    ObjectNode environment = Values.object();
    call.process()
        .environment()
        .forEach((name, value) -> environment.put(Bytes.toText(name), Bytes.toText(value)));
    Map<String, JsonNode> variables = new LinkedHashMap<>();
    variables.put("ENV", environment);
    variables.put("ARGS", all);
    named.properties().forEach(each -> variables.put(each.getKey(), each.getValue()));
    return variables;
  }

  private JsonNode valueOf(JqArguments.Variable variable) {
    try {
      return switch (variable.option()) {
        case "--arg" -> TextNode.valueOf(Bytes.toText(variable.value()));
        case "--rawfile" -> TextNode.valueOf(read(variable.value()));
        case "--slurpfile" -> JsonReader.of(meter, read(variable.value())).all();
        default -> JsonReader.of(meter, Bytes.toText(variable.value())).only();
      };
    } catch (JsonQueryException e) {
      throw new CommandFailure("invalid JSON text passed to " + variable.option());
    }
  }

  private String read(String file) {
    return CommandFailure.onOsError(
        "error: Could not open " + file,
        () -> {
          try (Input input = call.process().fds().openInput(file)) {
            return Bytes.toText(input.readAll());
          }
        });
  }
}
