package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.platform.basics.FrameSource;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Wait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A reader of every line of a build's log, and last of how the build ended. */
public final class LogFollower implements FrameSource {
  private final Template template;
  private final int attempt;
  private final Wait news;
  private int linesSeen;
  private boolean ended;

  public LogFollower(Template template, int attempt) {
    this.template = template;
    this.attempt = attempt;
    this.news = new Wait(template.log().topic, this::isOver, this::isOnClock);
  }

  @Override
  public Wait news() {
    return news;
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public List<?> failure() {
    return List.of(Map.of("error", "build logs exceed the response size limit"));
  }

  @Override
  public void close() {}

  private boolean isOver() {
    return template.log().size() > linesSeen || !template.isInFlight();
  }

  /** Nothing that a client does can change a build, and its time limit ends it at the latest. */
  private boolean isOnClock() {
    return !template.stalled;
  }

  @Override
  public List<Object> take() {
    List<Object> frames = new ArrayList<>(template.log().linesFrom(linesSeen, attempt));
    linesSeen = template.log().size();
    ended = !template.isInFlight();
    if (ended) {
      frames.add(Map.of("final", true, "status", Text.wireName(template.status())));
    }
    return frames;
  }
}
