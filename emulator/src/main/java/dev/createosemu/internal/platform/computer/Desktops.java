package dev.createosemu.internal.platform.computer;

import static dev.createosemu.internal.platform.computer.ComputerRefusals.require;

import dev.createosemu.DesktopInput;
import dev.createosemu.internal.desktop.Desktop;
import dev.createosemu.internal.desktop.Screen;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.Slots;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxListener;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.resources.RecentLog;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The desktops of all sandboxes that have one, and their screens. */
public final class Desktops implements SandboxListener {
  private static final int MOST_SCREENSHOTS = 4;

  private final WorldContext context;
  private final Slots agentRequests;
  private final Map<Sandbox, Desktop> desktops = new HashMap<>();
  private final Map<Sandbox, RecentLog<DesktopInput>> inputs = new HashMap<>();
  private final Set<Sandbox> takingScreenshots = new HashSet<>();

  public Desktops(WorldContext context, Slots agentRequests) {
    this.context = context;
    this.agentRequests = agentRequests;
  }

  public boolean isAgentBusy(Sandbox sandbox) {
    return agentRequests.isFull(sandbox.id());
  }

  public boolean hasRoomForScreenshot(Sandbox sandbox) {
    return !takingScreenshots.contains(sandbox) && takingScreenshots.size() < MOST_SCREENSHOTS;
  }

  public void beginScreenshot(Sandbox sandbox) {
    takingScreenshots.add(sandbox);
  }

  public void endScreenshot(Sandbox sandbox) {
    takingScreenshots.remove(sandbox);
  }

  /** Returns what was sent to a sandbox's desktop, also after it is destroyed. */
  public List<DesktopInput> inputOf(Sandbox sandbox) {
    RecentLog<DesktopInput> log = inputs.get(sandbox);
    return log == null ? List.of() : log.entries();
  }

  public List<Screen> screens(Sandbox sandbox) {
    Desktop desktop = desktops.get(sandbox);
    return desktop == null ? List.of() : desktop.screens();
  }

  public Screen screen(Sandbox sandbox, String name) {
    require(name.matches("screen-(\\+?0*[0-7]|-0+)"), "invalid_screen_id");
    int number = name.charAt(name.length() - 1) - '0';
    return screens(sandbox).stream()
        .filter(screen -> screen.number() == number)
        .findFirst()
        .orElseThrow(() -> Refusal.Kind.NOT_FOUND.about("error", "screen_not_found"));
  }

  /** A side of 0 takes the default. */
  public Screen addScreen(Sandbox sandbox, long askedWidth, long askedHeight) {
    long width = askedWidth == 0 ? Desktop.DEFAULT_WIDTH : askedWidth;
    long height = askedHeight == 0 ? Desktop.DEFAULT_HEIGHT : askedHeight;
    requireScreenSize(width, height);
    if (!desktops.containsKey(sandbox)) {
      throw ComputerRefusals.desktopUnavailable();
    }
    return of(sandbox)
        .addScreen((int) width, (int) height)
        .orElseThrow(() -> ComputerRefusals.conflict("screen_limit_reached"));
  }

  public Screen resize(Sandbox sandbox, Screen screen, long width, long height) {
    requireScreenSize(width, height);
    return of(sandbox).startScreen(screen.number(), (int) width, (int) height);
  }

  public void remove(Sandbox sandbox, Screen screen) {
    if (screen.number() == 0) {
      throw ComputerRefusals.conflict("primary_screen_cannot_be_deleted");
    }
    of(sandbox).removeScreen(screen);
  }

  public InputDevices inputDevicesOf(Sandbox sandbox, Screen screen) {
    return new InputDevices(sandbox, of(sandbox), screen, logOf(sandbox), context.now());
  }

  @Override
  public void copied(Sandbox source, Sandbox copy, boolean withMemory) {
    if (desktops.containsKey(source)) {
      desktops.put(copy, of(source).copy());
    }
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    boolean wakes = sandbox.status() == Status.RUNNING && previous != Status.PAUSING;
    if (wakes && sandbox.origin().image() == StockImage.DESKTOP) {
      desktops.computeIfAbsent(sandbox, unused -> new Desktop()).restartScreens();
    } else if (sandbox.status().isFinal()) {
      desktops.remove(sandbox);
    }
  }

  @Override
  public void forgotten(Sandbox sandbox) {
    inputs.remove(sandbox);
  }

  /** One sandbox's desktop, and what was sent to it. */
  public record Saved(
      Desktop.@Nullable Saved desktops, RecentLog.@Nullable Saved<DesktopInput> inputs) {}

  public Saved save(Sandbox sandbox) {
    RecentLog<DesktopInput> log = inputs.get(sandbox);
    return new Saved(
        desktops.containsKey(sandbox) ? of(sandbox).save() : null,
        log == null ? null : log.save(input -> input));
  }

  public void restore(Sandbox sandbox, Saved saved) {
    if (saved.desktops != null) {
      desktops.put(sandbox, Desktop.restore(saved.desktops));
    }
    if (saved.inputs != null) {
      logOf(sandbox).restore(saved.inputs, input -> input);
    }
  }

  private RecentLog<DesktopInput> logOf(Sandbox sandbox) {
    RecentLog<DesktopInput> log =
        inputs.computeIfAbsent(sandbox, unused -> new RecentLog<>(History.Loss.DESKTOP_INPUTS));
    log.countIn(context.history());
    return log;
  }

  private Desktop of(Sandbox sandbox) {
    return Objects.requireNonNull(desktops.get(sandbox));
  }

  private static void requireScreenSize(long width, long height) {
    require(Bounds.isSize(width, height) && width >= 320 && height >= 240, "invalid_dimensions");
  }
}
