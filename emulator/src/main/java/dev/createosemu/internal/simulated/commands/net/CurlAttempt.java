package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.net.http.Limits;
import dev.createosemu.internal.simulated.commands.net.http.Request;
import dev.createosemu.internal.simulated.commands.net.http.Response;
import dev.createosemu.internal.simulated.commands.net.http.Transfer;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure.Kind;
import dev.createosemu.internal.simulated.commands.net.http.Url;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpHead;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One try of curl's at one URL, and the figures that {@code --write-out} shows for it. */
final class CurlAttempt {
  private static final int DEFAULT_MOST_REDIRECTS = 50;
  private static final Set<Integer> TRANSIENT = Set.of(408, 429, 500, 502, 503, 504);

  private final Invocation call;
  private final Arguments args;
  private final Request request;
  private final Transfer transfer;
  private final StringBuilder replyHeads = new StringBuilder();
  private @Nullable TransferFailure failure;
  private String contentType = "";
  private int status;
  private long received;

  CurlAttempt(Invocation call, Request request, Limits limits) {
    this.call = call;
    this.args = call.args();
    this.request = request;
    this.transfer = new Transfer(call.process(), limits, request.url());
  }

  void run(String output) {
    long mostRedirects = args.has("L") ? args.count("max-redirs", DEFAULT_MOST_REDIRECTS) : -1;
    try (Response response = transfer.fetch(request, mostRedirects, this::see)) {
      status = response.status();
      contentType = Objects.requireNonNullElse(response.head().header("Content-Type"), "");
      if (args.has("D")) {
        Saving.text(call, args.value("D", "-"), replyHeads.toString());
      }
      boolean isError = status >= 400;
      if (!isError || !args.has("f")) {
        String heads = args.has("i") || args.has("I") ? replyHeads.toString() : "";
        received = Saving.body(call, output, heads, response);
      }
      if (isError && (args.has("f") || args.has("fail-with-body"))) {
        throw new TransferFailure(Kind.ERROR_STATUS, "The requested URL returned error: " + status);
      }
    } catch (TransferFailure e) {
      failure = e;
    }
  }

  @Nullable TransferFailure failure() {
    return failure;
  }

  boolean isWorthRetrying() {
    if (TRANSIENT.contains(status) || failure == null) {
      return TRANSIENT.contains(status);
    }
    return switch (failure.kind()) {
      case TIMED_OUT, UNRESOLVED -> true;
      case REFUSED -> args.has("retry-connrefused") || args.has("retry-all-errors");
      default -> args.has("retry-all-errors");
    };
  }

  String variable(String name) {
    return switch (name) {
      case "http_code", "response_code" -> String.format(Locale.ROOT, "%03d", status);
      case "size_download" -> Long.toString(received);
      case "size_upload" -> Long.toString(transfer.bytesSent());
      case "time_total" -> String.format(Locale.ROOT, "%.6f", transfer.elapsed().toNanos() / 1e9);
      case "url_effective" -> transfer.url().toString();
      case "num_redirects" -> Integer.toString(transfer.redirects());
      case "content_type" -> contentType;
      case "exitcode" -> Integer.toString(failure == null ? 0 : failure.kind().curlCode());
      case "errormsg" -> failure == null ? "" : String.valueOf(failure.getMessage());
      default -> throw CommandFailure.unsupported("the --write-out variable '" + name + "'");
    };
  }

  private void see(HttpHead head) {
    String text = Bytes.toString(head.toBytes());
    if (head.isRequest()) {
      new CurlProtocols(args).require(transfer.url().scheme(), transfer.redirects() > 0);
    } else {
      replyHeads.append(text);
    }
    if (args.has("v")) {
      if (!head.isRequest()) {
        Url url = transfer.url();
        call.process().err().println("* Connected to " + url.host() + " port " + url.port());
      }
      call.process().err().print(text.replaceAll("(?d).*\n", head.isRequest() ? "> $0" : "< $0"));
    }
  }
}
