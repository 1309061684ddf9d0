package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.recording.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A machine or a disk, among those that it has shared a disk or spoken with. Each machine sums its
 * history up in a number, so one comparison tells whether all the others have done what they had in
 * the recording.
 *
 * @param <T> what the owner keeps for each
 */
public final class Sharing<T> {
  private final @Nullable T owner;
  private final Set<String> seen = new HashSet<>();
  private Group<T> group = new Group<>();

  /** Its calls in order, but for the latest uploads. */
  private long chain;

  /** A sum, since uploads to different paths may come in any order. */
  private long uploads;

  private final Set<String> uploadedPaths = new HashSet<>();

  /** What the others see of it. It is 0 until it has done what they could notice. */
  private long share;

  private static final class Group<T> {
    final List<Sharing<T>> members = new ArrayList<>();
    long total;
  }

  /** A disk has no owner. */
  public Sharing(@Nullable T owner) {
    this.owner = owner;
    group.members.add(this);
  }

  /** Returns one that has this one's history, and shares with nobody. */
  public Sharing<T> copyFor(T newOwner) {
    var copy = new Sharing<>(newOwner);
    copy.chain = mix(chain + uploads);
    return copy;
  }

  public List<T> partners() {
    return group.members.stream()
        .filter(each -> !each.equals(this))
        .flatMap(each -> Stream.ofNullable(each.owner))
        .toList();
  }

  /** Returns the digest of the others' histories, or {@code ""} if they have done nothing. */
  public String others() {
    return othersWith(this);
  }

  /** Returns what {@link #others} would after {@link #join}. */
  public String othersWith(Sharing<T> other) {
    long sum = group.total - share + (other.group.equals(group) ? 0 : other.group.total);
    return sum == 0 ? "" : HexFormat.of().toHexDigits(sum);
  }

  /** Whether {@link #others} has ever given this. */
  public boolean hasSeen(String others) {
    return others.isEmpty() || seen.contains(others);
  }

  public void join(Sharing<T> other) {
    Group<T> theirs = other.group;
    if (!theirs.equals(group)) {
      group.total += theirs.total;
      group.members.addAll(theirs.members);
      theirs.members.forEach(each -> each.group = group);
      tellAll();
    }
  }

  /** Whether a call depends on the others. Machines may be set up in any order. */
  public static boolean concerns(Kind kind) {
    return switch (kind) {
      case BOOT, FORK, RESUME, PAUSE, EGRESS, RESIZE_DISK, MOUNT, UNMOUNT, COMMAND_STUB, URL_STUB ->
          false;
      default -> true;
    };
  }

  /** Adds a call to its history. While it runs something, the others could notice any call. */
  public void note(Call call, boolean isBusy) {
    if (!call.kind().changesMachine()) {
      return;
    }
    boolean isShared = concerns(call.kind());
    long key =
        HexFormat.fromHexDigitsToLong(call.key()) + (isShared ? mix(group.total - share) : 0);
    if (call.kind() == Kind.UPLOAD && uploadedPaths.add(call.text())) {
      uploads += mix(key);
    } else {
      chain = mix(mix(chain + uploads) ^ key);
      uploads = 0;
      uploadedPaths.clear();
    }
    if (isShared || isBusy) {
      setShare(mix(chain + uploads));
    }
  }

  /** Notes that it has ended while it ran something. */
  public void noteKilled() {
    setShare(mix(share + 1));
  }

  /** Notes that its history is one that no recording has. */
  public void noteUnknown() {
    setShare(mix(share + 2));
  }

  private void setShare(long next) {
    group.total += next - share;
    share = next;
    tellAll();
  }

  private void tellAll() {
    group.members.forEach(each -> each.seen.add(each.others()));
  }

  private static long mix(long value) {
    return value == 0 ? 0 : new SplittableRandom(value).nextLong();
  }
}
