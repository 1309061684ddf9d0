package dev.createosemu.internal.simulated.commands.format;

import dev.createosemu.internal.text.JarFiles;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Abbreviations such as {@code CEST}. The JDK's are not the C library's, and vary by its version.
 */
final class ZoneNames {
  private static final Map<Place, String> NAMES = load();

  private record Place(String zone, int offsetMinutes) {}

  private ZoneNames() {}

  static String at(ZonedDateTime time) {
    int minutes = time.getOffset().getTotalSeconds() / 60;
    String name = NAMES.get(new Place(time.getZone().getId(), minutes));
    if (name != null) {
      return name;
    }
    String offset = Strftime.format("%z", time);
    return minutes % 60 == 0 ? offset.substring(0, 3) : offset;
  }

  private static Map<Place, String> load() {
    Map<Place, String> names = new HashMap<>();
    List<String> abbreviations = List.of();
    for (String line :
        JarFiles.text(ZoneNames.class, "zone-names.txt")
            .lines()
            .filter(each -> !each.startsWith("#"))
            .toList()) {
      List<String> words = List.of(line.strip().split(" ", -1));
      if (!line.startsWith(" ")) {
        abbreviations = words;
        continue;
      }
      for (String abbreviation : abbreviations) {
        String[] parts = abbreviation.split("=", 2);
        words.forEach(zone -> names.put(new Place(zone, Integer.parseInt(parts[1])), parts[0]));
      }
    }
    return names;
  }
}
