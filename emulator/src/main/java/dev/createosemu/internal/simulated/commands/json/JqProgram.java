package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.NotSupported;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.JarFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Versions;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.javacc.ExpressionParser;
import net.thisptr.jackson.jq.internal.javacc.ExpressionParserConstants;
import net.thisptr.jackson.jq.internal.javacc.ParseException;
import net.thisptr.jackson.jq.internal.javacc.Token;

/** A jq program, compiled by jackson-jq and with all that it can call. */
record JqProgram(Scope scope, Expression body) {
  private static final int START_UP_STEPS = 2000;
  private static final int DOES_NOT_COMPILE = 3;

  static JqProgram compile(
      String source, Map<String, JsonNode> variables, Meter meter, Inputs inputs) {
    meter.process().step(START_UP_STEPS);
    var builtins = new Builtins(meter);
    new ControlFunctions(meter).addTo(builtins);
    new TextFunctions(meter).addTo(builtins);
    new RegexFunctions(meter).addTo(builtins);
    new DateFunctions(meter.process()).addTo(builtins);
    new ProcessFunctions(meter, inputs).addTo(builtins);
    builtins.define(parse(JarFiles.text(JqProgram.class, "prelude.jq"), meter));
    Scope scope = builtins.scope();
    variables.forEach(scope::setValue);

    var names = new Names();
    Expression body = new Rewriter(meter, names).rewrite(parse(source, meter));
    String undefined = names.firstUndefined(scope);
    if (undefined != null) {
      throw undefined.startsWith("$")
          ? new CommandFailure(DOES_NOT_COMPILE, compileError(undefined + " is not defined"))
          : failure(undefined + " is not defined, or not supported by the emulator");
    }
    return new JqProgram(scope, body);
  }

  void apply(JsonNode input, PathOutput output) throws JsonQueryException {
    body.apply(Scope.newChildScope(scope), input, null, output, false);
  }

  private static Expression parse(String source, Meter meter) {
    meter.process().checkSize((long) source.length() * 4 * Meter.NODE_BYTES);
    String text = source.isBlank() ? "." : source;
    while (true) {
      meter.spendOnNodes(text.length());
      try {
        return ExpressionParser.compile(text + "\n", Versions.JQ_1_7);
      } catch (JsonQueryException e) {
        text = withMissingElse(text, e);
      }
    }
  }

  /** The library insists on an {@code else}. Where that is what it stumbled on, this adds one. */
  private static String withMissingElse(String source, JsonQueryException failure) {
    if (!(failure.getCause() instanceof ParseException cause) || cause.currentToken == null) {
      throw failure("syntax error, or syntax that is not supported by the emulator");
    }
    Token found = cause.currentToken.next;
    if (found.kind != ExpressionParserConstants.KEYWORD_END
        || Stream.of(cause.expectedTokenSequences)
            .noneMatch(next -> next[0] == ExpressionParserConstants.KEYWORD_ELSE)) {
      throw failure(
          "syntax error, or syntax that is not supported by the emulator: unexpected %s at line %s"
              .formatted(
                  found.image.isEmpty() ? "end of file" : "'" + found.image + "'",
                  found.beginLine));
    }
    List<String> lines = new ArrayList<>(source.lines().toList());
    var line = new StringBuilder(lines.get(found.beginLine - 1));
    lines.set(found.beginLine - 1, line.insert(found.beginColumn - 1, " else . ").toString());
    return String.join("\n", lines);
  }

  private static NotSupported failure(String problem) {
    return new NotSupported(DOES_NOT_COMPILE, compileError(problem));
  }

  private static String compileError(String problem) {
    return "error: " + Bytes.fromText(problem) + "\njq: 1 compile error";
  }
}
