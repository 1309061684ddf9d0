package dev.createosemu.internal.control.stub;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.createosemu.CommandStub;
import dev.createosemu.CommandStub.ArgsMatch;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.guest.commands.regex.BoundedPattern;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.image.Catalog;
import dev.createosemu.internal.guest.os.CommandStubs;
import dev.createosemu.internal.guest.os.Program;
import dev.createosemu.internal.guest.shell.builtins.Builtins;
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

/** A world's stubs, newest first. Use it only inside the world. */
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
    if (Builtins.find(stub.program()) != null && !Catalog.has(stub.program())) {
      throw new IllegalArgumentException(
          stub.program() + " is built into the shell, so it cannot be stubbed");
    }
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
  public Set<String> programs() {
    return Collections.unmodifiableSet(programs);
  }

  @Override
  public @Nullable Program find(Set<String> meant, List<String> arguments) {
    if (meant.isEmpty()) {
      return null;
    }
    List<String> args = arguments.stream().skip(1).map(Bytes::toText).toList();
    for (ForCommand each : commands) {
      if (meant.contains(each.program) && each.matchesArgs.test(args)) {
        return new StubProgram(each.stub, error -> failure.compareAndSet(null, error));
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
    Pattern pattern = compile(((ArgsMatch.Regex) match).pattern());
    return args -> pattern.matcher(String.join(" ", args)).find();
  }

  public static Pattern compile(String regex) {
    try {
      return BoundedPattern.compile(regex, 0);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("args_matching: " + e.getMessage(), e);
    }
  }
}
