package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Nearest;
import dev.createosemu.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says, in text, where a run has left its recording. */
final class Misses {
  private static final int LONGEST_SHOWN = 300;
  private static final int SHOWN_BEFORE_DIFFERENCE = 60;

  private final Secrets secrets;

  /** A call of either side, masked. */
  private record Shown(Kind kind, String text, Map<String, String> details) {}

  Misses(Secrets secrets) {
    this.secrets = secrets;
  }

  /** For a step that none of the tracks which agreed so far can play. */
  String of(Step step, Follower follower) {
    Shown asked = shown(step.call());
    Shown nearest = null;
    String why = "";
    for (Cursor cursor : follower.agreeing()) {
      Cursor.Choice early = cursor.choose(step, any -> true);
      if (early != null && early.obstacle() >= 0 && early.obstacle() != early.place()) {
        nearest = shown(cursor.event(early.obstacle()));
        why = " The recording has this run's step only after that one.";
        break;
      }
      if (early != null) {
        nearest = asked;
        why = " They differ in what the sandboxes that share its disk or network did before.";
        break;
      }
      for (Event event : expected(cursor, step)) {
        if (nearest == null || distance(shown(event), asked) < distance(nearest, asked)) {
          nearest = shown(event);
          why = differences(nearest, asked);
        }
      }
    }
    int from =
        nearest == null
            ? 0
            : Math.max(0, firstDifference(nearest.text, asked.text) - SHOWN_BEFORE_DIFFERENCE);
    return "The run left the recording %s. This run has %s, and the recording has %s.%s%s"
        .formatted(
            where(follower),
            line(asked, from),
            nearest == null ? "nothing there" : line(nearest, from),
            why,
            Recording.HOW_TO_RECORD_AGAIN);
  }

  /** For an event that the run has come to, but that it cannot be given. */
  String because(String reason, Event event, Follower follower) {
    return "The run left the recording %s, at %s: %s.%s"
        .formatted(where(follower), line(shown(event), 0), reason, Recording.HOW_TO_RECORD_AGAIN);
  }

  static String ofImage(String asked, String recorded) {
    return "The run left the recording as a machine booted. This run has the guest image `%s`, and the recording has %s.%s"
        .formatted(
            asked,
            recorded.isEmpty() ? "the default one" : "`" + recorded + "`",
            Recording.HOW_TO_RECORD_AGAIN);
  }

  String line(Event event) {
    return line(shown(event), 0);
  }

  private static List<Event> expected(Cursor cursor, Step step) {
    if (step.call().kind().role() == Kind.Role.INPUT
        && cursor.nextInput(step.receiver()).isPresent()) {
      return List.of(cursor.event(cursor.nextInput(step.receiver()).getAsInt()));
    }
    // Uploads may come in any order, so any of the next ones may be meant.
    List<Event> next = new ArrayList<>();
    for (var each = cursor.unasked().iterator(); each.hasNext(); ) {
      Event event = cursor.event(each.nextInt());
      if (next.isEmpty() || event.kind() == Kind.UPLOAD) {
        next.add(event);
      }
      if (event.kind() != Kind.UPLOAD) {
        break;
      }
    }
    return next;
  }

  private String where(Follower follower) {
    List<Step> steps = follower.steps();
    for (int i = steps.size() - 1; i >= 0; i--) {
      Call call = steps.get(i).call();
      if (call.kind().changesMachine() && call.kind() != Kind.RESUME) {
        return "after " + line(shown(call), 0);
      }
    }
    return "as a machine booted";
  }

  private static String differences(Shown recorded, Shown asked) {
    if (recorded.kind != asked.kind) {
      return "";
    }
    String pattern =
        " If a part of it changes from run to run, list a pattern for that under `varying`, and"
            + " record again.";
    if (!unnumbered(recorded.text).equals(unnumbered(asked.text))) {
      return pattern;
    }
    List<String> names = differingDetails(recorded, asked);
    if (names.isEmpty()) {
      return " They differ in a masked value, or in which id stands where." + pattern;
    }
    List<String> envs =
        names.stream().filter(it -> it.startsWith("env ")).map(it -> it.substring(4)).toList();
    return " They differ in "
        + names.stream()
            .map(
                it ->
                    "%s (%s here, %s recorded)"
                        .formatted(
                            it,
                            asked.details.getOrDefault(it, "none"),
                            recorded.details.getOrDefault(it, "none")))
            .map(Bytes::toText)
            .collect(Collectors.joining(" and "))
        + "."
        + (envs.isEmpty()
            ? pattern
            : " If %s may change from run to run, list that under `varying`, and record again."
                .formatted(String.join(", ", envs)));
  }

  private static List<String> differingDetails(Shown one, Shown other) {
    return Stream.concat(one.details.keySet().stream(), other.details.keySet().stream())
        .distinct()
        .filter(
            it ->
                !unnumbered(one.details.getOrDefault(it, ""))
                    .equals(unnumbered(other.details.getOrDefault(it, ""))))
        .toList();
  }

  private static int distance(Shown one, Shown other) {
    return (one.kind == other.kind ? 0 : 1_000_000)
        + 100 * Nearest.distance(start(unnumbered(one.text)), start(unnumbered(other.text)))
        + differingDetails(one, other).size();
  }

  private static int firstDifference(String one, String other) {
    int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
    return at < LONGEST_SHOWN ? 0 : at;
  }

  private static String unnumbered(String text) {
    return text.replaceAll("(\\$\\{createos:\\w+):\\d+", "$1");
  }

  private static String start(String text) {
    return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
  }

  private static String line(Shown call, int from) {
    String text =
        (from > 0 ? "..." : "") + start(call.text.substring(Math.min(from, call.text.length())));
    return "`"
        + Bytes.toText(call.kind.key() + " " + text).replaceAll("\\p{Cc}", " ").strip()
        + "`";
  }

  private Shown shown(Call call) {
    Map<String, String> details = new LinkedHashMap<>(call.details());
    details.replaceAll((name, value) -> secrets.mask(value));
    return new Shown(call.kind(), secrets.mask(call.text()), details);
  }

  private static Shown shown(Event event) {
    return new Shown(event.kind(), event.text(), event.details());
  }
}
