package dev.createosemu.internal.recording.version1;

import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.text.Nearest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A recording in one world. Each of its commands answers once, the earliest first. */
public final class Playlist {
  private static final int LONGEST_SHOWN = 300;

  private final List<RecordedCommand> all;
  private final List<RecordedCommand> unplayed;

  public Playlist(List<RecordedCommand> commands) {
    this.all = List.copyOf(commands);
    this.unplayed = new ArrayList<>(commands);
  }

  /** Returns the names of the private values that any recorded upload held. */
  public Set<String> maskedInUploads() {
    return all.stream().flatMap(it -> it.maskedInUploads().stream()).collect(Collectors.toSet());
  }

  /** Sandboxes that work in parallel ask in any order, so the asker's own entries come first. */
  public Optional<Outcome> take(
      Invocation asked, List<String> ordinals, Placeholders placeholders) {
    int best = -1;
    long mostAgreeing = -1;
    for (int i = 0; i < unplayed.size(); i++) {
      RecordedCommand command = unplayed.get(i);
      long agreeing = command.ordinals().stream().filter(ordinals::contains).count();
      if (agreeing > mostAgreeing
          && command.invocation().mapText(placeholders::fill).equals(asked)) {
        best = i;
        mostAgreeing = agreeing;
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(unplayed.remove(best).outcome());
  }

  /** Says, in text, that {@link #take} had nothing for a command, and what came nearest. */
  public String explainMiss(Invocation asked, Placeholders placeholders) {
    Invocation masked = asked.mapText(placeholders::mask);
    String nearest =
        all.stream()
            .map(RecordedCommand::invocation)
            .min(
                Comparator.comparingInt(
                        (Invocation it) -> Nearest.distance(shown(it), shown(masked)))
                    .thenComparing(it -> differences(it.mapText(placeholders::fill), asked).size()))
            .map(
                it ->
                    "The nearest recorded one is `%s`, but %s."
                        .formatted(shown(it), whyNot(it.mapText(placeholders::fill), asked)))
            .orElse("It has no commands at all.");
    return "The recording lacks `%s`, and the built-in shell cannot run it. %s%s"
        .formatted(shown(masked), nearest, Recording.HOW_TO_RECORD_AGAIN);
  }

  /** Says, in text, that a command which the recording has cannot be replayed. */
  public static String explainRefusal(Invocation masked, String reason) {
    return "`%s` cannot be replayed, because %s. Stub it, or run this test on the docker runtime. If the test has changed, record it again.%s"
        .formatted(shown(masked), reason, Recording.HOW_TO_RECORD_AGAIN);
  }

  private static String whyNot(Invocation recorded, Invocation asked) {
    List<String> differences = differences(recorded, asked);
    return differences.isEmpty()
        ? "each of its recorded runs has been replayed already"
        : "it differs in " + String.join(" and ", differences);
  }

  private static List<String> differences(Invocation recorded, Invocation asked) {
    Map<String, Function<Invocation, Object>> parts = new LinkedHashMap<>();
    parts.put("its words", Invocation::words);
    parts.put("its directory", Invocation::directory);
    parts.put("the kind of its input", Invocation::stdin);
    parts.put("the names of its envs", Invocation::envs);
    parts.put("the egress rules", Invocation::egress);
    parts.put("the files that were uploaded before it", Invocation::uploads);
    parts.values().removeIf(part -> part.apply(recorded).equals(part.apply(asked)));
    return List.copyOf(parts.keySet());
  }

  private static String shown(Invocation invocation) {
    String line = invocation.line().replaceAll("\\p{Cc}", " ");
    return line.length() > LONGEST_SHOWN ? line.substring(0, LONGEST_SHOWN) + "..." : line;
  }
}
