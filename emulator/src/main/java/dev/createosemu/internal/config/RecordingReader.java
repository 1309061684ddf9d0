package dev.createosemu.internal.config;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.recording.version1.FileChange;
import dev.createosemu.internal.recording.version1.Invocation;
import dev.createosemu.internal.recording.version1.Outcome;
import dev.createosemu.internal.recording.version1.RecordedCommand;
import dev.createosemu.internal.resources.Traffic;
import dev.createosemu.internal.text.Bytes;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Reads {@code stubs.recorded}. */
public final class RecordingReader {
  private static final List<String> STEPS =
      List.of(
          "wait",
          "stdout",
          "stdout_base64",
          "stderr",
          "stderr_base64",
          "stdin",
          "stdin_base64",
          "close_stdin");
  private static final List<String> ENDS =
      List.of("exit_code", "signal", "start_error", "cannot_replay");

  private RecordingReader() {}

  /** Reads the list as settings keep it. */
  public static List<RecordedCommand> commands(String json) {
    return treeOf(json).list(RecordingReader::command);
  }

  /** Returns the list as settings keep it, or refuses it. */
  static String checked(Value list) {
    return list.list(RecordingReader::command).isEmpty() ? "[]" : list.node().toString();
  }

  /** As {@link #checked}, for a list that follows the entries which settings already keep. */
  static String joined(String earlier, Value list) {
    ArrayNode all = (ArrayNode) treeOf(earlier).node();
    return all.addAll((ArrayNode) treeOf(checked(list)).node()).toString();
  }

  static Value treeOf(String json) {
    return new Value(
        Documents.ofRequest(json.getBytes(StandardCharsets.UTF_8)).node(), "stubs.recorded", true);
  }

  private static RecordedCommand command(Value value) {
    Fields fields =
        value
            .fields()
            .allowing(
                "command",
                "directory",
                "stdin",
                "envs",
                "egress",
                "uploads",
                "masked_in_uploads",
                "ordinals",
                "steps",
                "files",
                "usage",
                "exit_code",
                "signal",
                "start_error",
                "cannot_replay");
    List<String> words = fields.required("command").list(RecordingReader::word);
    if (words.isEmpty()) {
      throw new IllegalArgumentException(value.path() + ".command names no program");
    }
    var invocation =
        new Invocation(
            words,
            fields.optional("directory").map(RecordingReader::word).orElse("/"),
            fields
                .optional("stdin")
                .map(it -> it.choice(Invocation.Stdin.values()))
                .orElse(Invocation.Stdin.NONE),
            list(fields, "envs", RecordingReader::word),
            list(fields, "egress", RecordingReader::word),
            fields.optional("uploads").map(Value::text).orElse(""));
    String kind = fields.theOneOf(ENDS);
    Value end = value.child(kind);
    return new RecordedCommand(
        invocation,
        list(fields, "masked_in_uploads", RecordingReader::word),
        list(fields, "ordinals", RecordingReader::word),
        switch (kind) {
          case "cannot_replay" -> new Outcome.Unreplayable(end.text());
          case "start_error" -> new Outcome.NotStarted(end.choice(Errno.values(), Errno::name));
          case "signal" ->
              ran(fields, ExitStatus.killedBy(end.choice(Signal.values(), Signal::name)));
          default -> ran(fields, exitStatus(end));
        });
  }

  private static ExitStatus exitStatus(Value code) {
    if (code.smallNumber() < 0 || code.smallNumber() > 255) {
      throw new BadValueException(code, code.path() + " must be from 0 to 255");
    }
    return ExitStatus.of(code.smallNumber());
  }

  private static Outcome ran(Fields fields, ExitStatus status) {
    return new Outcome.Ran(
        list(fields, "steps", RecordingReader::step),
        list(fields, "files", RecordingReader::file),
        fields
            .optional("usage")
            .map(RecordingReader::cost)
            .orElse(new Outcome.Cost(Duration.ZERO, 0, 0, Traffic.NONE)),
        status);
  }

  private static Outcome.Moment step(Value value) {
    String kind = value.fields().onlyOneOf(STEPS);
    if (kind.equals("wait")) {
      return new Outcome.Pause(value.child(kind).duration());
    }
    if (kind.equals("close_stdin")) {
      if (!value.child(kind).flag()) {
        throw new IllegalArgumentException(
            value.path() + ".close_stdin must be true; or leave the step out");
      }
      return new Outcome.InputClosed();
    }
    String stream = kind.replace("_base64", "");
    return new Outcome.Passed(
        Outcome.Descriptor.valueOf(stream.toUpperCase(Locale.ROOT)), data(value.fields(), stream));
  }

  private static FileChange file(Value value) {
    Fields fields =
        value
            .fields()
            .allowing(
                "removed",
                "directory",
                "file",
                "link",
                "mode",
                "uid",
                "gid",
                "content",
                "content_base64",
                "target");
    String name = fields.theOneOf(List.of("removed", "directory", "file", "link"));
    var kind = FileChange.Kind.valueOf(name.toUpperCase(Locale.ROOT));
    String mode =
        fields
            .optional("mode")
            .map(Value::text)
            .orElse(kind == FileChange.Kind.FILE ? "644" : "755");
    if (!mode.matches("[0-7]{1,4}")) {
      throw new IllegalArgumentException(value.path() + ".mode must be octal, as in \"644\"");
    }
    return new FileChange(
        kind,
        word(value.child(name)),
        Integer.parseInt(mode, 8),
        new Identity(
            fields.optional("uid").map(Value::smallNumber).orElse(0),
            fields.optional("gid").map(Value::smallNumber).orElse(0)),
        kind == FileChange.Kind.LINK ? word(fields.required("target")) : data(fields, "content"));
  }

  private static Outcome.Cost cost(Value value) {
    Fields fields =
        value
            .fields()
            .allowing(
                "cpu_time", "memory_bytes", "memory_limit_bytes", "egress_bytes", "ingress_bytes");
    return new Outcome.Cost(
        fields.optional("cpu_time").map(Value::duration).orElse(Duration.ZERO),
        fields.size("memory_bytes"),
        fields.size("memory_limit_bytes"),
        new Traffic(fields.size("egress_bytes"), fields.size("ingress_bytes")));
  }

  /** Reads text, a list of its lines, or base64. */
  private static String data(Fields fields, String name) {
    fields.atMostOneOf(name, name + "_base64");
    return fields
        .optional(name)
        .filter(it -> it.node().isArray())
        .map(lines -> String.join("", lines.list(RecordingReader::word)))
        .orElseGet(() -> Bytes.toString(fields.bytes(name)));
  }

  private static <T> List<T> list(Fields fields, String name, Function<Value, T> reading) {
    return fields.optional(name).map(it -> it.list(reading)).orElse(List.of());
  }

  private static String word(Value value) {
    return Bytes.fromText(value.text());
  }
}
