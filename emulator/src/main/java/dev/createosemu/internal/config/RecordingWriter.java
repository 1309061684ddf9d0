package dev.createosemu.internal.config;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.recording.FileChange;
import dev.createosemu.internal.recording.Invocation;
import dev.createosemu.internal.recording.Outcome;
import dev.createosemu.internal.recording.RecordedCommand;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Text;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Writes a recording as JSON for people to read: keys in a fixed order, and text line by line. */
public final class RecordingWriter {
  /** How each recording begins. */
  public static final String HEAD =
      """
      {
        "version": %s,
        "strict_commands": true,
        "stubs": {
          "recorded": [
      """
          .formatted(SettingsDocument.VERSION);

  private static final String TAIL = "\n    ]\n  }\n}\n";
  private static final String INDENT = " ".repeat(6);

  /** Longer text is one string, since a config file may hold only so many values. */
  private static final int MOST_LINES = 1000;

  private static final ObjectWriter JSON =
      new ObjectMapper()
          .writer(
              new DefaultPrettyPrinter(
                      Separators.createDefaultInstance()
                          .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                  .withObjectIndenter(new DefaultIndenter("  ", "\n" + INDENT))
                  .withArrayIndenter(new DefaultIndenter("  ", "\n" + INDENT)))
          .with(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);

  private RecordingWriter() {}

  /** Joins what {@link #entry} gave. */
  public static String file(List<String> entries) {
    return HEAD + String.join(",\n", entries) + TAIL;
  }

  public static String entry(RecordedCommand command) {
    Invocation invocation = command.invocation();
    Document document =
        Document.of("command", texts(invocation.words()))
            .with("directory", unless("/", Bytes.toText(invocation.directory())))
            .with("stdin", unless(Invocation.Stdin.NONE, invocation.stdin()))
            .with("envs", unless(List.of(), texts(invocation.envs())))
            .with("egress", unless(List.of(), texts(invocation.egress())))
            .with("uploads", unless("", invocation.uploads()))
            .with("masked_in_uploads", unless(List.of(), texts(command.maskedInUploads())))
            .with("ordinals", unless(List.of(), texts(command.ordinals())));
    if (command.outcome() instanceof Outcome.Ran ran) {
      Signal signal = ran.status().signal();
      document
          .with(
              "steps", unless(List.of(), ran.steps().stream().map(RecordingWriter::step).toList()))
          .with(
              "files",
              unless(List.of(), ran.files().stream().map(RecordingWriter::change).toList()))
          .with("usage", cost(ran.cost()))
          .with(
              signal == null ? "exit_code" : "signal",
              signal == null ? ran.status().code() : signal.name());
    } else if (command.outcome() instanceof Outcome.NotStarted failure) {
      document.with("start_error", failure.errno().name());
    } else if (command.outcome() instanceof Outcome.Unreplayable marked) {
      document.with("cannot_replay", marked.reason());
    }
    try {
      return INDENT + JSON.writeValueAsString(document.toMap());
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static boolean isText(String data) {
    return data.indexOf('\0') < 0 && Bytes.fromText(Bytes.toText(data)).equals(data);
  }

  private static Document step(Outcome.Moment moment) {
    if (moment instanceof Outcome.Pause pause) {
      return Document.of("wait", pause.length());
    }
    return moment instanceof Outcome.Passed passed
        ? withData(new Document(), Text.wireName(passed.through()), passed.data())
        : Document.of("close_stdin", true);
  }

  private static Document change(FileChange change) {
    Document document =
        Document.of(Text.wireName(change.kind()), Bytes.toText(change.path()))
            .with("uid", unless(0, change.owner().uid()))
            .with("gid", unless(0, change.owner().gid()));
    String mode = Integer.toOctalString(change.mode());
    return switch (change.kind()) {
      case REMOVED -> document;
      case DIRECTORY -> document.with("mode", unless("755", mode));
      case FILE -> withData(document.with("mode", unless("644", mode)), "content", change.data());
      case LINK -> document.with("target", Bytes.toText(change.data()));
    };
  }

  private static Document cost(Outcome.Cost cost) {
    return Document.of("cpu_time", cost.cpuTime())
        .with("memory_bytes", cost.memoryBytes())
        .with("memory_limit_bytes", unless(0L, cost.memoryLimitBytes()))
        .with("egress_bytes", unless(0L, cost.traffic().egress()))
        .with("ingress_bytes", unless(0L, cost.traffic().ingress()));
  }

  private static Document withData(Document document, String name, String data) {
    if (!isText(data)) {
      return document.withBytes(name, Bytes.toArray(data));
    }
    String text = Bytes.toText(data);
    List<String> lines =
        Pattern.compile("(?<=\n)").splitAsStream(text).limit(MOST_LINES + 1).toList();
    return document.with(name, lines.size() > 1 && lines.size() <= MOST_LINES ? lines : text);
  }

  private static List<String> texts(List<String> words) {
    return words.stream().map(Bytes::toText).toList();
  }

  private static Optional<Object> unless(Object usual, Object value) {
    return Optional.of(value).filter(it -> !it.equals(usual));
  }
}
