package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A new owner, a new group or both. What is null stays as it is. */
public record Ownership(@Nullable Integer uid, @Nullable Integer gid) {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  /** Reads {@code NAME}, {@code NAME:GROUP}, {@code :GROUP}, or {@code NAME:} for its own group. */
  static Ownership parse(Users users, String text) {
    String[] parts = text.split(":", 2);
    boolean ownGroup = parts.length == 2 && parts[1].isEmpty() && !parts[0].isEmpty();
    if (!ownGroup) {
      return of(users, parts[0], parts.length == 2 ? parts[1] : "", text);
    }
    Identity user =
        users
            .user(parts[0])
            .orElseThrow(() -> new CommandFailure("invalid spec: '" + text + "'"))
            .identity();
    return new Ownership(user.uid(), user.gid());
  }

  /** Takes names or numbers, of which either may be empty. */
  public static Ownership of(Users users, String user, String group) {
    return of(users, user, group, null);
  }

  private static Ownership of(Users users, String user, String group, @Nullable String whole) {
    return new Ownership(
        id(user, users.user(user).map(found -> found.identity().uid()), "user", whole),
        id(group, users.group(group).map(Users.Group::gid), "group", whole));
  }

  public Identity applyTo(Stat stat) {
    return new Identity(uid == null ? stat.uid() : uid, gid == null ? stat.gid() : gid);
  }

  private static @Nullable Integer id(
      String name, Optional<Integer> known, String kind, @Nullable String whole) {
    if (name.isEmpty() || known.isPresent()) {
      return known.orElse(null);
    }
    if (!NUMBER.matcher(name).matches()) {
      throw new CommandFailure("invalid " + kind + ": '" + (whole == null ? name : whole) + "'");
    }
    return Integer.valueOf(name);
  }
}
