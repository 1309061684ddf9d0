package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.simulated.os.AlpinePackages;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.JarFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The emulated tools are GNU's. On Alpine, this reports each use of what BusyBox's lack. */
public final class BusyBox {
  private static final Map<String, Applet> APPLETS = load();

  private BusyBox() {}

  private record Applet(String fullPackage, String letters, List<String> words) {
    boolean takes(String option) {
      return option.length() == 2 ? letters.contains(option.substring(1)) : words.contains(option);
    }
  }

  /** Whether the real program would be BusyBox's, as no package has replaced it. */
  public static boolean provides(GuestProcess process, String program) {
    Applet applet = APPLETS.get(program);
    return applet != null
        && Distribution.isAlpine(process)
        && Distribution.startOf(process, AlpinePackages.WORLD)
            .lines()
            .noneMatch(name -> name.matches(applet.fullPackage + "(-ng)?"));
  }

  public static void checkOptions(GuestProcess process, String program, Arguments arguments) {
    arguments.given().forEach(option -> check(process, program, option.spelling()));
  }

  /** Reports an option, with its dashes, or any other use that the table does not list. */
  public static void check(GuestProcess process, String program, String use) {
    Applet applet = APPLETS.get(program);
    if (applet != null && !applet.takes(use) && provides(process, program)) {
      process
          .tree()
          .noteGap(
              "%s %s on Alpine, where it needs the package %s"
                  .formatted(program, use, applet.fullPackage));
    }
  }

  private static Map<String, Applet> load() {
    Map<String, Applet> applets = new HashMap<>();
    String fullPackage = "";
    for (String line : JarFiles.text(BusyBox.class, "busybox.txt").lines().toList()) {
      if (line.startsWith("[")) {
        fullPackage = line.substring(1, line.length() - 1);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        List<String> words = List.of(line.split(" ", -1));
        applets.put(
            words.get(0), new Applet(fullPackage, words.get(1), words.subList(2, words.size())));
      }
    }
    return applets;
  }
}
