package dev.createosemu.internal.control.stub;

import com.google.re2j.Pattern;
import dev.createosemu.CommandStub;
import dev.createosemu.CommandStub.ArgsMatch;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.config.StubReader;
import dev.createosemu.internal.machine.CommandStubs;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A world's stubs, newest first. */
public final class Stubs implements CommandStubs {
  private static final int MOST_GAPS = 1000;

  private final Deque<ForCommand> commands = new ArrayDeque<>();
  private final Set<String> programs = new LinkedHashSet<>();
  private final Deque<ForUrl> urls = new ArrayDeque<>();

  private final Set<String> gaps = new LinkedHashSet<>();
  private final AtomicReference<@Nullable AssertionError> failure = new AtomicReference<>();

  private final Consumer<String> onNewGap;

  /** The listener hears once of each thing that is not emulated. */
  public Stubs(Consumer<String> onNewGap) {
    this.onNewGap = onNewGap;
  }

  private record ForCommand(
      String program, CommandStub stub, Predicate<List<String>> matchesArgs) {}

  private record ForUrl(UrlStub stub, Pattern pattern) {}

  public void add(CommandStub stub) {

    String program = Bytes.fromText(stub.program());
    commands.push(new ForCommand(program, stub, matcherFor(stub.argsMatch())));
    programs.add(program);
  }

  public void add(UrlStub stub) {
    String regex =
        Stream.of(withPath(stub.url()).split("\\*", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    urls.push(new ForUrl(stub, Pattern.compile(regex)));
  }

  public void clear() {
    commands.clear();
    programs.clear();
    urls.clear();
  }

  public List<String> gaps() {
    return List.copyOf(gaps);
  }

  /** The only method that may be called from outside the world. */
  public Optional<AssertionError> takeFailure() {
    return Optional.ofNullable(failure.getAndSet(null));
  }

  @Override
  public void noteGap(String what) {
    if (gaps.size() < MOST_GAPS && gaps.add(what)) {
      onNewGap.accept(what);
    }
  }

  @Override
  public void noteFailure(AssertionError error) {
    failure.compareAndSet(null, error);
  }

  @Override
  public Set<String> programs() {
    return Collections.unmodifiableSet(programs);
  }

  @Override
  public @Nullable CommandStub find(Set<String> meant, List<String> arguments) {
    if (meant.isEmpty()) {
      return null;
    }
    List<String> args = arguments.stream().skip(1).map(Bytes::toText).toList();
    for (ForCommand each : commands) {
      if (meant.contains(each.program) && each.matchesArgs.test(args)) {
        return each.stub;
      }
    }
    return null;
  }

  @Override
  public @Nullable StubResponse respond(String method, String url) {
    for (ForUrl each : urls) {
      if (each.stub.method().orElse(method).equals(method)
          && each.pattern.matches(withPath(Bytes.toText(url)))) {
        return each.stub.response();
      }
    }
    return null;
  }

  /** A URL without a path is the same as one whose path is a slash. */
  private static String withPath(String url) {
    return url.matches("https?://[^/?*]*") ? url + "/" : url;
  }

  private static Predicate<List<String>> matcherFor(ArgsMatch match) {
    if (match instanceof ArgsMatch.Exact exact) {
      return exact.args()::equals;
    }
    if (match instanceof ArgsMatch.Prefix prefix) {
      int length = prefix.args().size();
      return args -> args.size() >= length && args.subList(0, length).equals(prefix.args());
    }
    Pattern pattern = StubReader.compile(((ArgsMatch.Regex) match).pattern());
    return args -> pattern.matcher(String.join(" ", args)).find();
  }
}
