package dev.createosemu.internal.platform.computer;

import static dev.createosemu.internal.platform.computer.ComputerRefusals.require;

import dev.createosemu.DesktopInput;
import dev.createosemu.DesktopInput.Kind;
import dev.createosemu.internal.desktop.Desktop;
import dev.createosemu.internal.desktop.Screen;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.resources.RecentLog;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Pending;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The mouse, the keyboard and the launcher of one screen, for one request. */
public final class InputDevices {
  private static final long LONGEST_ACTION_MILLIS = 15_000;
  private static final long DEFAULT_KEY_DELAY_MILLIS = 25;

  private final Sandbox sandbox;
  private final Desktop desktop;
  private final Screen screen;
  private final RecentLog<DesktopInput> log;
  private final Instant now;

  InputDevices(
      Sandbox sandbox, Desktop desktop, Screen screen, RecentLog<DesktopInput> log, Instant now) {
    this.sandbox = sandbox;
    this.desktop = desktop;
    this.screen = screen;
    this.log = log;
    this.now = now;
  }

  /** A position as it was sent, unchecked. */
  public record Point(long x, long y) {}

  public void move(Point to) {
    place(to);
    deliver(Kind.MOVE, "");
  }

  /** Without a point it clicks where the cursor is. */
  public void click(String button, long count, @Nullable Point at) {
    String name = buttonNamed(button);
    require(Bounds.isIn(count, 0, 10), "invalid_count");
    if (at != null) {
      place(at);
    }
    deliver(Kind.CLICK, name, (int) Math.max(1, count));
  }

  public void scroll(String direction, long amount) {
    require(direction.matches("|up|down") && Bounds.isIn(amount, 0, 100), "invalid_scroll");
    deliver(Kind.SCROLL, direction.isEmpty() ? "down" : direction, (int) Math.max(1, amount));
  }

  public void drag(Point from, Point to) {
    Bounds.requirePoint(to.x, to.y);
    move(from);
    place(to);
    deliver(Kind.DRAG, "");
  }

  public void button(Kind kind, String button) {
    deliver(kind, buttonNamed(button));
  }

  public void type(String text, long delayMillis) {
    require(Text.byteLength(text) <= 65_536, "invalid_text");
    require(Bounds.isIn(delayMillis, 0, 1000), "invalid_delay");
    long delay = delayMillis == 0 ? DEFAULT_KEY_DELAY_MILLIS : delayMillis;
    if (text.indexOf(0) >= 0 || text.codePoints().count() * delay > LONGEST_ACTION_MILLIS) {
      throw ComputerRefusals.desktopUnavailable();
    }
    deliver(Kind.TYPE, text);
  }

  public void keys(Kind kind, List<String> keys) {
    require(
        Bounds.isIn(keys.size(), 1, 16)
            && keys.stream().allMatch(key -> key.matches("[\\w-]{1,64}")),
        "invalid_keys");
    deliver(kind, String.join("+", keys));
  }

  public void setClipboard(String text) {
    require(text.indexOf(0) < 0, "invalid_clipboard");
    deliver(Kind.CLIPBOARD, text);
  }

  /** Opens a web URL or a file. */
  public Pending<Pending.Done> open(String target) {
    require(!target.isEmpty() && Bounds.isArgument(target, 4096), "invalid_target");
    boolean isWeb = target.startsWith("http://") || target.startsWith("https://");
    String path = Bytes.fromText(target.replaceFirst("^file://", ""));
    return sandbox
        .machine()
        .withFiles(files -> Optional.ofNullable(isWeb ? null : files.stat(path)))
        .map(
            file -> {
              if (!isWeb && file.isEmpty()) {
                throw ComputerRefusals.desktopUnavailable();
              }
              desktop.open(file.filter(GuestFiles.Info::isDirectory).isPresent());
              deliver(Kind.OPEN, target);
              return Pending.Done.DONE;
            });
  }

  public void launch(String application, String uri) {
    require(
        !application.isEmpty()
            && Bounds.isArgument(application, 256)
            && Bounds.isArgument(uri, 4096),
        "invalid_application");
    desktop.launch(application, screen);
    deliver(Kind.LAUNCH, uri.isEmpty() ? application : application + " " + uri);
  }

  private void place(Point point) {
    Bounds.requirePoint(point.x, point.y);
    screen.moveCursor((int) point.x, (int) point.y);
  }

  private void deliver(Kind kind, String value) {
    deliver(kind, value, 1);
  }

  private void deliver(Kind kind, String value, int count) {
    switch (kind) {
      case CLIPBOARD -> screen.setClipboard(value);
      case TYPE, PRESS -> screen.setLastKeys(value);
      default -> {}
    }
    log.add(
        new DesktopInput(now, screen.id(), kind, screen.cursorX(), screen.cursorY(), value, count),
        value.length(),
        Footprint.LOG_ENTRY.with(value));
  }

  private static String buttonNamed(String button) {
    require(button.matches("|left|middle|right"), "invalid_button");
    return button.isEmpty() ? "left" : button;
  }
}
