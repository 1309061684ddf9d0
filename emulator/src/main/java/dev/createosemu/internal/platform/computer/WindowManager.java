package dev.createosemu.internal.platform.computer;

import static dev.createosemu.internal.platform.computer.ComputerRefusals.require;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.createosemu.internal.desktop.Area;
import dev.createosemu.internal.desktop.Screen;
import dev.createosemu.internal.desktop.Window;
import dev.createosemu.internal.text.BoundedPattern;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** The windows of one screen, by the ids that clients write. */
public record WindowManager(Screen screen) {
  private static final String BAD_TARGET = "invalid_screenshot_target";

  public static void requireId(String id) {
    require(isId(id), "invalid_window_id");
  }

  /** An invalid pattern matches nothing. */
  public List<Window> matching(String application) {
    require(Bounds.isArgument(application, 256), "invalid_application");
    try {
      Pattern pattern = BoundedPattern.compile(application, Pattern.CASE_INSENSITIVE);
      return screen.visibleWindows().stream()
          .filter(window -> pattern.matcher(window.application().windowClass()).find())
          .toList();
    } catch (PatternSyntaxException e) {
      return List.of();
    }
  }

  public Window focused() {
    return screen.focused().orElseThrow(ComputerRefusals::desktopUnavailable);
  }

  public Window get(String id) {
    return find(id).orElseThrow(ComputerRefusals::desktopUnavailable);
  }

  public void move(String id, InputDevices.Point to) {
    Bounds.requirePoint(to.x(), to.y());
    get(id).moveTo((int) to.x(), (int) to.y());
  }

  public void resize(String id, long width, long height) {
    require(Bounds.isSize(width, height), "invalid_dimensions");
    get(id).resize((int) width, (int) height);
  }

  /** Returns the part of the screen under a window, for a screenshot. */
  public Area partUnder(String id) {
    return onScreen(find(id).orElseThrow(WindowManager::badScreenshotTarget).area());
  }

  /** Returns a rectangle cut to the screen, for a screenshot. */
  public Area part(long x, long y, long width, long height) {
    require(x >= 0 && y >= 0 && Bounds.isSize(width, height), BAD_TARGET);
    int most = Integer.MAX_VALUE;
    return onScreen(
        new Area((int) Math.min(x, most), (int) Math.min(y, most), (int) width, (int) height));
  }

  public static RuntimeException badScreenshotTarget() {
    return ComputerRefusals.invalid(BAD_TARGET);
  }

  private Area onScreen(Area area) {
    Area part = area.within(screen.area());
    if (part.isEmpty()) {
      throw ComputerRefusals.desktopUnavailable();
    }
    return part;
  }

  private Optional<Window> find(String id) {
    return isId(id) ? screen.window(Long.parseUnsignedLong(id)) : Optional.empty();
  }

  private static boolean isId(String id) {
    return id.matches("\\d{1,20}") && new BigInteger(id).bitLength() <= Long.SIZE;
  }
}
