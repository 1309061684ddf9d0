package dev.createosemu.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives each option the value of its variable. An empty variable counts as unset. */
final class Variables implements IDefaultValueProvider {
  // Not a record: picocli calls toString, which would be slow to link and would print every secret.
  private final Map<String, String> environment;

  Variables(Map<String, String> environment) {
    this.environment = environment;
  }

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
      return null;
    }
    String value = environment.getOrDefault(nameOf(option.longestName()), "").strip();
    if (option.typeInfo().isBoolean() && value.matches("[01]")) {
      return Boolean.toString(value.equals("1"));
    }
    // Kubernetes sets such a PORT in every pod beside a service named createos-emulator.
    return value.isEmpty() || value.startsWith("tcp://") ? null : value;
  }

  /** Adds the variable's name, if the option that a message is about took its value from there. */
  String explain(String message, List<String> args) {
    Matcher option = Pattern.compile("--[a-z-]+").matcher(message);
    boolean fromVariable =
        option.find()
            && !environment.getOrDefault(nameOf(option.group()), "").isBlank()
            && args.stream().noneMatch(arg -> arg.split("=", 2)[0].equals(option.group()));
    return fromVariable ? message + " (from " + nameOf(option.group()) + ")" : message;
  }

  private static String nameOf(String option) {
    return "CREATEOS_EMULATOR_" + option.substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
  }
}
