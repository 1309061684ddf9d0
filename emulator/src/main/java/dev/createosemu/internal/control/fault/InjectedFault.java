package dev.createosemu.internal.control.fault;

import dev.createosemu.Fault;
import dev.createosemu.FaultState;
import dev.createosemu.internal.config.FaultDocument;
import dev.createosemu.internal.config.FaultKind;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.time.Micros;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A fault in one world, and how often it has struck. */
public final class InjectedFault {
  public static final Set<String> PROBES = Set.of("/healthz", "/readyz");

  private final Fault fault;
  private final FaultKind kind;
  private final @Nullable Account account;
  private final @Nullable PathPattern path;
  private final Polls polls = new Polls();

  private long endsAt;
  private long matches;
  private long strikes;
  boolean isFromSettings;

  InjectedFault(Fault fault, @Nullable Account account, long now) {
    this.fault = fault;
    this.kind = FaultKind.of(fault);
    this.account = account;
    this.path = fault.path().map(PathPattern::of).orElse(null);
    this.endsAt = now + fault.span().map(Micros::of).orElse(Micros.NEVER);
  }

  /** A probe is struck only by a fault that names it. */
  public static boolean sparesProbe(Fault fault, String requestPath) {
    return PROBES.contains(requestPath)
        && fault
            .path()
            .filter(path -> path.toLowerCase(Locale.ROOT).startsWith(requestPath))
            .isEmpty();
  }

  record Saved(
      Fault fault,
      @Nullable String account,
      long endsAt,
      long matches,
      Polls.Saved polls,
      long strikes,
      boolean isFromSettings) {}

  Saved save() {
    return new Saved(
        fault,
        account == null ? null : account.userId(),
        endsAt,
        matches,
        polls.save(),
        strikes,
        isFromSettings);
  }

  static InjectedFault restore(Saved saved, Accounts accounts) {
    var it =
        new InjectedFault(
            saved.fault,
            saved.account == null ? null : accounts.withUserId(saved.account).orElseThrow(),
            0);
    it.endsAt = saved.endsAt;
    it.matches = saved.matches;
    it.polls.restore(saved.polls);
    it.strikes = saved.strikes;
    it.isFromSettings = saved.isFromSettings;
    return it;
  }

  void takeBackStrike() {
    strikes--;
  }

  public Fault fault() {
    return fault;
  }

  public FaultKind kind() {
    return kind;
  }

  public String description() {
    return FaultDocument.describe(fault, account == null ? "" : account.userId());
  }

  FaultState stateAt(long now) {
    return new FaultState(description(), strikes, isActiveAt(now));
  }

  boolean isActiveAt(long now) {
    return now < endsAt
        && (fault.mostStrikes().isEmpty() || strikes < fault.mostStrikes().getAsInt());
  }

  boolean covers(@Nullable Account owner, @Nullable String sandboxId) {
    return (account == null || account.equals(owner))
        && fault.sandbox().map(id -> id.equals(sandboxId)).orElse(true);
  }

  boolean coversRoute(Faults.Route route) {
    String requestPath = route.path();
    boolean coversPath =
        kind == FaultKind.NOT_READY
            ? requestPath.equals("/readyz")
            : (path == null || path.matches(requestPath)) && !sparesProbe(fault, requestPath);
    return coversPath
        && route.isPublicUrl() == (path != null && path.isOfPublicUrls())
        && fault.method().orElse(route.method()).equals(route.method());
  }

  /**
   * Counts one more thing that it matches, and returns false while those are to be skipped.
   *
   * @param request null for an operation
   */
  boolean noteMatch(Polls.@Nullable RequestLine request) {
    if (request == null || !polls.isRepeat(request)) {
      matches++;
    }
    return matches > fault.skips();
  }

  /** Of the reads it keeps only those of its route, and only while it is skipping. */
  void noteRequest(Faults.Target target, boolean wasStruck) {
    if (fault.countsPollsOnce()
        && matches <= fault.skips()
        && (coversRoute(target.route()) || !target.line().isRead())) {
      polls.note(target.line(), wasStruck);
    }
  }

  void noteStrike() {
    strikes++;
  }
}
