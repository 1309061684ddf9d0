package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.file.Copier.Feature;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

final class Cp extends Command {
  Cp() {
    super(
        Options.of(
            "a|archive d f|force H i|interactive l|link L|dereference n|no-clobber p"
                + " P|no-dereference r|R|recursive s|symbolic-link t|target-directory="
                + " T|no-target-directory u|update v|verbose no-preserve= parents preserve?"
                + " remove-destination"));
  }

  @Override
  protected int run(Invocation call) {
    Set<Feature> features = features(call.args());
    var copier = new Copier(call, follow(call.args(), features), features);
    boolean parents = call.args().has("parents");
    UnaryOperator<String> naming = parents ? path -> path.replaceFirst("^/+", "") : Paths::name;
    var isFirst = Overwriting.oncePerTarget(call);
    for (Operands.Transfer transfer : Operands.transfers(call, call.files()::isDirectory, naming)) {
      if (!isFirst.test(transfer)) {
        continue;
      }
      if (parents && call.files().lstatOrNull(transfer.source()) != null) {
        call.files().makeDirectories(Paths.parent(transfer.target()));
      }
      copier.copy(
          transfer, (source, target) -> Overwriting.isWanted(call, source, target, "i", "n"));
    }
    return call.status();
  }

  private static TreeWalker.Follow follow(Arguments args, Set<Feature> features) {
    return switch (args.lastOf("a", "d", "H", "L", "P")) {
      case "H" -> TreeWalker.Follow.OPERANDS;
      case "L" -> TreeWalker.Follow.ALWAYS;
      case "" ->
          features.contains(Feature.RECURSIVE) ? TreeWalker.Follow.NEVER : TreeWalker.Follow.ALWAYS;
      default -> TreeWalker.Follow.NEVER;
    };
  }

  private static Set<Feature> features(Arguments args) {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    for (Arguments.Given option : args.given()) {
      switch (option.names().get(0)) {
        case "a" -> features.addAll(Copier.EXACT);
        case "d" -> features.add(Feature.LINKS);
        case "f" -> features.add(Feature.FORCE);
        case "l" -> features.add(Feature.HARD_LINK);
        case "p", "preserve" -> features.addAll(attributes(option.value()));
        case "r" -> features.add(Feature.RECURSIVE);
        case "s" -> features.add(Feature.SYMBOLIC_LINK);
        case "v" -> features.add(Feature.VERBOSE);
        case "no-preserve" -> features.removeAll(dropped(option.value()));
        case "remove-destination" -> features.add(Feature.REMOVE_TARGET);
        default -> {}
      }
    }
    return features;
  }

  private static List<Feature> dropped(String list) {
    List<Feature> attributes = attributes(list);
    if (attributes.contains(Feature.MODE)) {
      throw CommandFailure.unsupported("--no-preserve=mode");
    }
    return attributes;
  }

  private static List<Feature> attributes(String list) {
    List<Feature> attributes = new ArrayList<>();
    for (String name : list.split(",", -1)) {
      attributes.addAll(
          switch (name) {
            case "" -> List.of(Feature.MODE, Feature.OWNERSHIP, Feature.TIMES);
            case "all" -> List.of(Feature.MODE, Feature.OWNERSHIP, Feature.TIMES, Feature.LINKS);
            case "mode" -> List.of(Feature.MODE);
            case "ownership" -> List.of(Feature.OWNERSHIP);
            case "timestamps" -> List.of(Feature.TIMES);
            case "links" -> List.of(Feature.LINKS);
            default -> throw CommandFailure.unsupported("the attribute '" + name + "'");
          });
    }
    return attributes;
  }
}
