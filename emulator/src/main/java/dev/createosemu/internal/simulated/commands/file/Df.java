package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.format.Table;
import dev.createosemu.internal.simulated.fs.Mount;
import dev.createosemu.internal.simulated.fs.Volume;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

final class Df extends Command {
  Df() {
    super(
        Options.of(
            "B|block-size= h|human-readable k m P|portability t|type= T|print-type"
                + " x|exclude-type= output="));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    SizeUnit unit = SizeUnit.of(args, SizeUnit.parse("1K"));
    String usual = "source," + (args.has("T") ? "fstype," : "") + "size,used,avail,pcent,target";
    List<Field> fields =
        Stream.of(args.value("output", usual).split(",", -1))
            .map(name -> field(name, args, unit))
            .toList();
    List<Mount> mounts = mounts(call);
    if (mounts.isEmpty() && call.status() == 0) {
      throw new CommandFailure("no file systems processed");
    }
    if (!mounts.isEmpty()) {
      var table = new Table(fields.stream().map(Field::column).toList());
      table.add(fields.stream().map(Field::heading).toList());
      for (Mount mount : mounts) {
        table.add(fields.stream().map(field -> field.value.apply(mount)).toList());
      }
      table.lines().forEach(call.out()::println);
    }
    return call.status();
  }

  private static List<Mount> mounts(Invocation call) {
    Arguments args = call.args();
    List<Mount> mounts = new ArrayList<>();
    if (args.operands().isEmpty()) {
      mounts.addAll(call.files().mounts());
    }
    for (String path : args.operands()) {
      call.attempt(path, () -> mounts.add(call.files().mountOf(path)));
    }
    mounts.removeIf(mount -> args.has("t") && !args.values("t").contains(mount.type()));
    mounts.removeIf(mount -> args.values("x").contains(mount.type()));
    return mounts;
  }

  private static Field field(String name, Arguments args, SizeUnit unit) {
    boolean posix = args.has("P") && !unit.isHuman();
    return switch (name) {
      case "source" -> new Field("Filesystem", Table.Column.left(14), Mount::source);
      case "fstype" -> new Field("Type", Table.Column.LEFT, Mount::type);
      case "size" -> size(sizeHeading(unit, posix), unit, Volume::capacityBytes);
      case "used" -> size("Used", unit, Df::takenBytes);
      case "avail" ->
          size(
              unit.isHuman() || args.has("output") ? "Avail" : "Available",
              unit,
              Volume::freeBytes);
      case "pcent" -> new Field(posix ? "Capacity" : "Use%", Table.Column.RIGHT, Df::percentUsed);
      case "target" -> new Field("Mounted on", Table.Column.LEFT, Mount::path);
      default -> throw CommandFailure.unsupported("the field '" + name + "'");
    };
  }

  private static String sizeHeading(SizeUnit unit, boolean posix) {
    if (unit.isHuman()) {
      return "Size";
    }
    String block = Quantities.humanSize(unit.bytes()).replace(".0", "");
    return (posix ? unit.bytes() : unit.bytes() < 1024 ? block + "B" : block) + "-blocks";
  }

  private static Field size(String heading, SizeUnit unit, ToLongFunction<Volume> bytes) {
    return new Field(
        heading, Table.Column.right(5), mount -> unit.format(bytes.applyAsLong(mount.volume())));
  }

  private static long takenBytes(Volume volume) {
    return volume.capacityBytes() - volume.freeBytes();
  }

  private static String percentUsed(Mount mount) {
    Volume volume = mount.volume();
    return FileText.units(100 * takenBytes(volume), Math.max(1, volume.capacityBytes())) + "%";
  }

  private record Field(String heading, Table.Column column, Function<Mount, String> value) {}
}
