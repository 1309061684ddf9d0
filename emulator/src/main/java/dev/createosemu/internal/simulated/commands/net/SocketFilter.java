package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.NotSupported;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.TcpSocket;
import dev.createosemu.internal.simulated.os.TcpSocket.Endpoint;
import dev.createosemu.internal.simulated.os.TcpSocket.State;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The operands of {@code ss}: states, and then an expression such as {@code sport = :80}. */
final class SocketFilter {
  private static final int BAD_FILTER = 255;
  private static final Set<String> STATE_WORDS = Set.of("state", "exclude", "excl");
  private static final Set<State> CONNECTED = EnumSet.complementOf(EnumSet.of(State.LISTEN));
  private static final Pattern OTHER_STATES =
      Pattern.compile(
          "syn-sent|syn-recv|fin-wait-1|time-wait|closed?|last-ack|closing|unconnected|bucket|big");
  private static final Pattern ADDRESS =
      Pattern.compile("(\\*|\\d{1,3}(?:\\.\\d{1,3}){3})?(?::([^:]+))?");

  private final GuestProcess process;
  private final Services services;
  private final Deque<String> words = new ArrayDeque<>();
  private final Set<State> states = EnumSet.noneOf(State.class);
  private final int size;
  private final boolean namesOneState;
  private final Predicate<TcpSocket> expression;

  SocketFilter(Invocation call, Services services) {
    this.process = call.process();
    this.services = services;
    call.args().operands().stream()
        .flatMap(operand -> Stream.of(operand.split("\\s+", -1)))
        .filter(word -> !word.isEmpty())
        .forEach(words::add);
    size = words.size();
    boolean namesStates = STATE_WORDS.contains(next());
    if (namesStates) {
      readStates();
    } else {
      states.addAll(
          switch (call.args().lastOf("a", "l")) {
            case "a" -> statesNamed("all");
            case "l" -> statesNamed("listening");
            default -> CONNECTED;
          });
    }
    namesOneState = namesStates && states.size() == 1;
    expression = words.isEmpty() ? socket -> true : alternatives();
    if (!words.isEmpty()) {
      throw unknown(next());
    }
  }

  boolean admits(TcpSocket socket) {
    return states.contains(socket.state()) && expression.test(socket);
  }

  boolean namesOneState() {
    return namesOneState;
  }

  /** Returns how many words it has, which is about the work of one test. */
  int size() {
    return size;
  }

  private void readStates() {
    if (!next().equals("state")) {
      states.addAll(statesNamed("all"));
    }
    while (STATE_WORDS.contains(next())) {
      if (take().equals("state")) {
        states.addAll(statesNamed(take()));
      } else {
        states.removeAll(statesNamed(take()));
      }
    }
  }

  private static Set<State> statesNamed(String name) {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    return switch (lowerCase) {
      case "all" -> EnumSet.allOf(State.class);
      case "connected", "synchronized" -> CONNECTED;
      case "listening" -> EnumSet.of(State.LISTEN);
      case "established" -> EnumSet.of(State.ESTABLISHED);
      case "close-wait" -> EnumSet.of(State.CLOSE_WAIT);
      case "fin-wait-2" -> EnumSet.of(State.FIN_WAIT_2);
      default ->
          throw OTHER_STATES.matcher(lowerCase).matches()
              ? CommandFailure.unsupported("the state " + name)
              : new CommandFailure(BAD_FILTER, "wrong state name: " + name);
    };
  }

  /** As in the real one, "and" binds no tighter than "or", and may be left out. */
  private Predicate<TcpSocket> alternatives() {
    Predicate<TcpSocket> test = term();
    while (!words.isEmpty() && !next().equals(")")) {
      if (skip("or", "||", "|")) {
        test = test.or(term());
      } else {
        skip("and", "&&", "&");
        test = test.and(term());
      }
    }
    return test;
  }

  private Predicate<TcpSocket> term() {
    String word = take();
    process.descend();
    try {
      return switch (word) {
        case "not", "!" -> term().negate();
        case "(" -> enclosed();
        case "sport" -> on(TcpSocket::local, portTest());
        case "dport" -> on(TcpSocket::peer, portTest());
        case "src" -> on(TcpSocket::local, addressTest());
        case "dst" -> on(TcpSocket::peer, addressTest());
        default -> throw unknown(word);
      };
    } finally {
      process.ascend();
    }
  }

  private Predicate<TcpSocket> enclosed() {
    Predicate<TcpSocket> inside = alternatives();
    take();
    return inside;
  }

  private Predicate<Endpoint> portTest() {
    IntPredicate sign = comparison();
    String word = take();
    int port = port(word.startsWith(":") ? word.substring(1) : word);
    return end -> sign.test(Integer.compare(end.port(), port));
  }

  private IntPredicate comparison() {
    if (skip("!=", "ne", "neq")) {
      return sign -> sign != 0;
    } else if (skip(">=", "ge", "geq")) {
      return sign -> sign >= 0;
    } else if (skip("<=", "le", "leq")) {
      return sign -> sign <= 0;
    } else if (skip(">", "gt")) {
      return sign -> sign > 0;
    } else if (skip("<", "lt")) {
      return sign -> sign < 0;
    }
    skip("=", "==", "eq");
    return sign -> sign == 0;
  }

  private Predicate<Endpoint> addressTest() {
    skip("=", "==", "eq");
    String word = take();
    Matcher parts = ADDRESS.matcher(word);
    if (!parts.matches()) {
      throw unknown(word);
    }
    String address = Objects.requireNonNullElse(parts.group(1), "*");
    String portText = Objects.requireNonNullElse(parts.group(2), "*");
    int port = portText.equals("*") ? -1 : port(portText);
    return end ->
        (address.equals("*") || end.address().replace("::ffff:", "").equals(address))
            && (port < 0 || end.port() == port);
  }

  private int port(String text) {
    Integer port = text.matches("\\d{1,5}") ? Integer.valueOf(text) : services.port(text);
    if (port == null) {
      throw unknown(text);
    }
    return port;
  }

  private static Predicate<TcpSocket> on(
      Function<TcpSocket, Endpoint> end, Predicate<Endpoint> test) {
    return socket -> test.test(end.apply(socket));
  }

  private String next() {
    return words.isEmpty() ? "" : words.element();
  }

  private String take() {
    if (words.isEmpty()) {
      throw new CommandFailure(BAD_FILTER, "the filter is not complete");
    }
    return words.remove();
  }

  private boolean skip(String... spellings) {
    return List.of(spellings).contains(next()) && words.poll() != null;
  }

  private static NotSupported unknown(String word) {
    return new NotSupported(
        "'" + word + "' in a filter is invalid, or not supported by the emulator");
  }
}
