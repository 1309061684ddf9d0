package dev.createosemu.internal.simulated.commands.pattern.sed;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A parsed script.
 *
 * @param labels the index of the instruction at each label; the empty label is the script's end
 * @param outputFiles the files that it writes, which are emptied before any input is read
 * @param quiet whether the pattern space goes unprinted at the end of a cycle
 */
record Script(
    List<Instruction> instructions,
    Map<String, Integer> labels,
    Set<String> outputFiles,
    boolean quiet) {
  /** One command with its addresses. */
  record Instruction(Selector selector, Action action) {}
}
