package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.BusyBox;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.net.http.Limits;
import dev.createosemu.internal.simulated.commands.net.http.Payload;
import dev.createosemu.internal.simulated.commands.net.http.Request;
import dev.createosemu.internal.simulated.commands.net.http.Response;
import dev.createosemu.internal.simulated.commands.net.http.Transfer;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure.Kind;
import dev.createosemu.internal.simulated.commands.net.http.Url;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.HttpHead.Header;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

final class Wget extends Command {
  private static final int EXIT_FILE_ERROR = 3;
  private static final int EXIT_NETWORK_FAILURE = 4;
  private static final int EXIT_SERVER_ERROR = 8;
  private static final int MOST_REDIRECTS = 20;
  private static final int DEFAULT_TRIES = 20;
  private static final int COMPARED_BYTES = 1 << 20;

  Wget() {
    // -nv and -nc are -n with a value.
    super(
        Options.of(
            "q|quiet n= no-verbose O|output-document= P|directory-prefix= S|server-response spider"
                + " T|timeout= t|tries= header= U|user-agent= post-data= post-file="
                + " no-check-certificate show-progress progress= c|continue no-clobber"),
        /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    for (String letter : call.args().values("n")) {
      if (!letter.equals("v") && !letter.equals("c")) {
        throw CommandFailure.unsupported("-n" + letter);
      }
    }
    call.process().signals().ignore(Signal.PIPE);
    int code = 0;
    for (String url : call.args().operands(1)) {
      code = Math.max(code, tryAndRetry(call, url));
    }
    return BusyBox.provides(call.process(), "wget") ? Math.min(code, 1) : code;
  }

  /** Like wget, it tries again only after silence or a reply that broke off. */
  private static int tryAndRetry(Invocation call, String url) {
    long tries = call.args().count("t", DEFAULT_TRIES);
    for (long attempt = 1; ; attempt++) {
      try {
        return fetch(call, Url.parse(url));
      } catch (TransferFailure e) {
        if (!call.args().has("q") || e.kind() == Kind.NOT_STUBBED) {
          call.warn(String.valueOf(e.getMessage()));
        }
        boolean mayPass =
            List.of(Kind.TIMED_OUT, Kind.EMPTY_REPLY, Kind.CUT_SHORT).contains(e.kind());
        if (!mayPass || attempt == tries) {
          return e.kind() == Kind.CANNOT_WRITE ? EXIT_FILE_ERROR : EXIT_NETWORK_FAILURE;
        }
        call.process().sleep(Duration.ofSeconds(Math.min(attempt, 10)));
      }
    }
  }

  private static int fetch(Invocation call, Url url) {
    Arguments args = call.args();
    String wanted = args.value("O", usualName(args, url));
    if ((args.has("no-clobber") || args.values("n").contains("c"))
        && call.files().lstatOrNull(wanted) != null) {
      log(call, "File '" + wanted + "' already there; not retrieving.");
      return args.has("O") ? 1 : 0;
    }
    Duration timeout = Quantities.duration(args.value("T", "0"));
    Duration patience = timeout.isZero() ? Limits.FOR_EVER : timeout;
    var limits = new Limits(Limits.FOR_EVER, patience, patience, Limits.NONE.bytesPerSecond());
    if (args.has("O") && !args.has("c")) {
      // wget empties the file before it connects, so a failure leaves an empty one.
      Saving.text(call, args.value("O", "-"), "");
    }
    var transfer = new Transfer(call.process(), limits, url);
    try (Response response =
        transfer.fetch(request(call, url), MOST_REDIRECTS, head -> show(call, head))) {
      if (!args.values("n").contains("v") && !args.has("no-verbose")) {
        log(
            call,
            "HTTP request sent, awaiting response... "
                + response.status()
                + " "
                + response.head().word(2));
      }
      if (response.status() >= 400) {
        log(call, "ERROR " + response.status() + ": " + response.head().word(2) + ".");
        return EXIT_SERVER_ERROR;
      }
      if (!args.has("spider")) {
        String path = args.has("O") ? args.value("O", "-") : freeName(call, url);
        log(call, "'" + path + "' saved [" + save(call, path, response) + "]");
      }
      return 0;
    }
  }

  /**
   * With -c it fetches the whole file, which is right only if what was there is the start of it.
   */
  private static long save(Invocation call, String path, Response response) {
    Stat old = call.args().has("c") ? call.files().statOrNull(path) : null;
    if (old == null || !old.isRegular() || old.size() == 0) {
      return Saving.body(call, path, "", response);
    }
    String start = old.node().content().head(COMPARED_BYTES);
    long size = Saving.body(call, path, "", response);
    if (size < old.size() || !call.files().read(path).head(start.length()).equals(start)) {
      call.process().tree().noteGap("wget -c onto a file that is not the start of the download");
    }
    return size;
  }

  private static Request request(Invocation call, Url url) {
    Arguments args = call.args();
    List<Header> headers = new ArrayList<>();
    for (String line : args.values("header")) {
      String[] parts = (line + ":").split(":", 2);
      headers.add(new Header(parts[0], parts[1].replaceFirst(":$", "").strip()));
    }
    headers.add(new Header("User-Agent", args.value("U", "Wget/1.21.4")));
    if (!args.has("post-data") && !args.has("post-file")) {
      return new Request(args.has("spider") ? "HEAD" : "GET", url, headers, Payload.NONE);
    }
    if (headers.stream().noneMatch(header -> header.is("Content-Type"))) {
      headers.add(new Header("Content-Type", "application/x-www-form-urlencoded"));
    }
    Payload payload =
        args.has("post-data")
            ? Payload.of(args.value("post-data", ""))
            : Payload.ofFile(call.process(), args.value("post-file", "-"));
    return new Request("POST", url, headers, payload);
  }

  private static String usualName(Arguments args, Url url) {
    String name = Percent.decode(url.fileName()).replace("/", "%2F");
    String path = Paths.join(args.value("P", ""), name.isEmpty() ? "index.html" : name);
    String target = url.target();
    return path
        + (target.contains("?") ? target.substring(target.indexOf('?')).replace("/", "%2F") : "");
  }

  /** With -c the file keeps its name. */
  private static String freeName(Invocation call, Url url) {
    call.files().makeDirectories(call.args().value("P", ""));
    String first = usualName(call.args(), url);
    String path = first;
    for (int copy = 1; !call.args().has("c") && call.files().lstatOrNull(path) != null; copy++) {
      path = first + "." + copy;
    }
    return path;
  }

  private static void show(Invocation call, HttpHead head) {
    if (call.args().has("S") && !head.isRequest()) {
      call.process().err().print(Bytes.toString(head.toBytes()).strip().indent(2));
    }
  }

  private static void log(Invocation call, String line) {
    if (!call.args().has("q")) {
      call.process().err().println(line);
    }
  }
}
