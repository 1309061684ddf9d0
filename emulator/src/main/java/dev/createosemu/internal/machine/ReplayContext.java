package dev.createosemu.internal.machine;

import java.util.List;
import java.util.Map;

/**
 * What the platform knows around a sandbox's commands, and a recording must heed. Its strings are
 * byte strings.
 *
 * @param identifiers the world's sandbox ids and keys, under names that another run gives alike
 * @param envs those of every sandbox, oldest first
 */
public record ReplayContext(
    Map<String, String> identifiers, List<Map<String, String>> envs, List<String> egress) {}
