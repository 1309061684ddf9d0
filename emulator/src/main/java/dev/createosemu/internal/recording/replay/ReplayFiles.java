package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MissException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.SavedFolder;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.recording.call.FileCalls;
import dev.createosemu.internal.recording.call.Payload;
import dev.createosemu.internal.text.Bytes;
import java.io.Reader;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A machine's files, as far as a recording has them. */
final class ReplayFiles extends FileCalls {
  private final Player player;

  /** Work that has changed something cannot be done again, so it cannot wait for its turn. */
  private boolean hasWritten;

  private record Saved(UUID id) implements SavedFolder {
    @Override
    public void releaseIn(Machine machine) {}
  }

  ReplayFiles(Player player, Calls calls) {
    super(calls);
    this.player = player;
  }

  @Override
  protected Map<String, String> perform(Call call, Function<GuestFiles, Map<String, String>> work) {
    try {
      return play(call).results();
    } catch (MissException miss) {
      // Work looks before it changes anything, as a checkpoint's does, and its change is now lost.
      throw player.depart(String.valueOf(miss.getMessage()));
    }
  }

  /** They are looked for at each start and pause, whether or not anybody needs the machine. */
  @Override
  public List<String> hooksIn(String directory) {
    Call call = hooksCall(directory);
    return player.has(call) ? Paths.split(play(call).get("value")) : List.of();
  }

  @Override
  public Writer upload(String path) {
    if (player.has(refusedUpload(path))) {
      play(refusedUpload(path));
    }
    return new Upload(path);
  }

  @Override
  public Reader download(String path) {
    return new Download(play(openCall(path, false)));
  }

  @Override
  public Reader open(String path) {
    return new Download(play(openCall(path, true)));
  }

  @Override
  public SavedFolder save(String directory) {
    var saved = new Saved(UUID.randomUUID());
    play(calls.checkpoint("save " + directory, saved.id));
    return saved;
  }

  @Override
  public void restore(String directory, SavedFolder saved) {
    play(calls.checkpoint("restore " + directory, ((Saved) saved).id));
  }

  private Player.Answer play(Call call) {
    Player.Answer answer = hasWritten ? player.playNow(call) : player.play(call, null);
    hasWritten |= call.kind().changesMachine();
    return answer.orThrow();
  }

  private final class Upload implements Writer {
    private final String path;
    private final Payload content = new Payload();
    private @Nullable Call call;

    Upload(String path) {
      this.path = path;
    }

    @Override
    public void append(byte[] buffer, int length) {
      content.add(Bytes.toString(buffer, 0, length));
    }

    @Override
    public void flush() {
      if (call == null) {
        call = calls.write(Kind.UPLOAD, path, content);
      }
      play(call);
    }

    @Override
    public void close(boolean keep) {
      if (!keep) {
        player.tellNow(abandonedUpload(path));
      }
    }
  }

  private final class Download implements Reader {
    private final Player.Answer answer;
    private final boolean isWhole;
    private final String content;
    private final Info info;
    private int position;

    Download(Player.Answer answer) {
      Info recorded = infoOf(answer.get("info"));
      this.answer = answer;
      this.isWhole = answer.results().containsKey("content");
      this.content = answer.get(isWhole ? "content" : "start");
      // A variable in it may have another length. A file under /proc has content but no size.
      this.info =
          isWhole && recorded.size() > 0
              ? new Info(recorded.type(), recorded.mode(), content.length())
              : recorded;
    }

    @Override
    public Info info() {
      return info;
    }

    @Override
    public int read(byte[] buffer) {
      int count = Math.min(buffer.length, content.length() - position);
      if (count == 0 && !isWhole) {
        throw player.missAt(
            "the recorded run read only its first " + position + " bytes", answer.event());
      }
      System.arraycopy(
          Bytes.toArray(content.substring(position, position + count)), 0, buffer, 0, count);
      position += count;
      return count == 0 ? -1 : count;
    }

    @Override
    public void close() {}
  }
}
