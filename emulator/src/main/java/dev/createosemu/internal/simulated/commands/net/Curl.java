package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.net.http.Limits;
import dev.createosemu.internal.simulated.commands.net.http.Request;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure.Kind;
import dev.createosemu.internal.simulated.commands.net.http.Url;
import dev.createosemu.internal.simulated.os.Input;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class Curl extends Command {
  static final String VERSION = "8.5.0";

  private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(10);
  private static final Pattern WRITE_OUT = Pattern.compile("%\\{(\\w+)}|%%|\\\\[nrt]");

  Curl() {
    super(
        Options.of(
            "s|silent S|show-error f|fail fail-with-body L|location max-redirs= o|output="
                + " O|remote-name output-dir= create-dirs X|request= H|header= d|data= data-raw="
                + " data-binary= data-urlencode= json= F|form= G|get T|upload-file= I|head"
                + " i|include D|dump-header= w|write-out= m|max-time= connect-timeout= retry="
                + " retry-delay= retry-max-time= retry-connrefused retry-all-errors limit-rate="
                + " u|user= A|user-agent= e|referer= b|cookie= k|insecure v|verbose N|no-buffer"
                + " g|globoff #|progress-bar no-progress-meter compressed proto= proto-redir="
                + " proto-default= 1|tlsv1 tlsv1.0 tlsv1.1 tlsv1.2 tlsv1.3 tls-max= ciphers="
                + " q|disable 4|ipv4 http2 http1.1 noproxy= url= V|version"),
        /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    if (call.args().has("V")) {
      call.out().println("curl " + VERSION + " (x86_64-pc-linux-gnu)\nProtocols: file http https");
      return 0;
    }
    List<String> urls = new ArrayList<>(call.args().values("url"));
    urls.addAll(call.args().operands());
    if (urls.isEmpty()) {
      throw new CommandFailure("no URL specified");
    }
    if (!call.args().value("b", "=").contains("=")) {
      throw CommandFailure.unsupported("a cookie file");
    }
    if (!call.args().has("g")
        && urls.stream().anyMatch(url -> url.matches(".*(\\{.*}|[^/@]\\[.*]).*"))) {
      throw CommandFailure.unsupported(
          "a URL with ranges in {} or [], unless -g makes them plain,");
    }
    call.process().signals().ignore(Signal.PIPE);
    int code = 0;
    for (int i = 0; i < urls.size(); i++) {
      try {
        code = fetch(call, urls.get(i), i);
      } catch (TransferFailure e) {
        code = report(call, e);
      }
    }
    return code;
  }

  private static int fetch(Invocation call, String text, int index) {
    if (text.startsWith("file://")) {
      new CurlProtocols(call.args()).require("file", false);
      String path = Percent.decode(text.substring("file://".length()));
      copyFile(call, path, outputFor(call, index, Paths.name(path)));
      return 0;
    }
    Url url =
        Url.parse(
            text.matches("\\w+://.*")
                ? text
                : call.args().value("proto-default", "http") + "://" + text);
    CurlAttempt attempt =
        tryAndRetry(call, new CurlRequests(call).to(url), outputFor(call, index, url.fileName()));
    TransferFailure failure = attempt.failure();
    int code = failure == null ? 0 : report(call, failure);
    call.out().print(writeOut(call.args().value("w", ""), attempt));
    return code;
  }

  private static CurlAttempt tryAndRetry(Invocation call, Request request, String output) {
    Arguments args = call.args();
    Duration giveUpAt = call.process().kernel().uptime().plus(time(args, "retry-max-time"));
    Duration backOff = Duration.ofSeconds(1);
    long rate = Quantities.size(args.value("limit-rate", "0"));
    var limits =
        new Limits(
            time(args, "m"),
            time(args, "connect-timeout"),
            Limits.FOR_EVER,
            rate > 0 ? rate : Limits.NONE.bytesPerSecond());
    for (long retriesLeft = args.count("retry", 0); ; retriesLeft--) {
      var attempt = new CurlAttempt(call, request, limits);
      attempt.run(output);
      if (retriesLeft == 0
          || !attempt.isWorthRetrying()
          || call.process().kernel().uptime().compareTo(giveUpAt) >= 0) {
        return attempt;
      }
      long delay = args.count("retry-delay", 0);
      call.process().sleep(delay > 0 ? Duration.ofSeconds(delay) : backOff);
      backOff = Collections.min(List.of(backOff.multipliedBy(2), LONGEST_BACK_OFF));
    }
  }

  /** The outputs that the options name go to the URLs in order, and the rest to stdout. */
  private static String outputFor(Invocation call, int index, String remoteName) {
    List<Arguments.Given> outputs =
        call.args().given().stream().filter(given -> given.is("o") || given.is("O")).toList();
    if (index >= outputs.size() || outputs.get(index).value().equals("-")) {
      return "-";
    }
    String name = outputs.get(index).is("O") ? remoteName : outputs.get(index).value();
    if (name.isEmpty()) {
      throw new TransferFailure(Kind.CANNOT_WRITE, "Remote file name has no length");
    }
    String path = Paths.join(call.args().value("output-dir", ""), name);
    if (call.args().has("create-dirs")) {
      call.files().makeDirectories(Paths.parent(path));
    }
    return path;
  }

  private static void copyFile(Invocation call, String path, String output) {
    try (Input input = call.process().fds().openInput(path)) {
      Saving.text(call, output, input.readAll());
    } catch (OsException e) {
      throw new TransferFailure(Kind.NO_SUCH_FILE, "Couldn't open file " + path);
    }
  }

  /** A missing stub is the test's own omission, so even {@code -s} does not hide it. */
  private static int report(Invocation call, TransferFailure failure) {
    int code = failure.kind().curlCode();
    if (!call.args().has("s") || call.args().has("S") || failure.kind() == Kind.NOT_STUBBED) {
      call.warn("(" + code + ") " + failure.getMessage());
    }
    return code;
  }

  private static String writeOut(String format, CurlAttempt attempt) {
    return WRITE_OUT
        .matcher(format)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) != null
                        ? attempt.variable(found.group(1))
                        : found.group().replace("%%", "%").translateEscapes()));
  }

  /** Zero means no limit. */
  private static Duration time(Arguments args, String option) {
    Duration time = Quantities.duration(args.value(option, "0"));
    return time.isZero() ? Limits.FOR_EVER : time;
  }
}
