package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.net.http.Payload;
import dev.createosemu.internal.simulated.commands.net.http.Request;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure;
import dev.createosemu.internal.simulated.commands.net.http.Url;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpHead.Header;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns curl's options into the request for a URL. */
record CurlRequests(Invocation call) {
  private static final List<String> DATA =
      List.of("data", "data-raw", "data-binary", "data-urlencode", "json");
  private static final String BOUNDARY = "------------------------createosemulator";

  Request to(Url url) {
    try {
      return build(url);
    } catch (OsException e) {
      throw new TransferFailure(
          TransferFailure.Kind.CANNOT_READ, "Failed to open/read local data from file/application");
    }
  }

  private Request build(Url url) {
    Arguments args = call.args();
    List<Arguments.Given> data =
        args.given().stream().filter(given -> DATA.stream().anyMatch(given::is)).toList();
    String upload = args.value("T");
    if (upload != null) {
      String name = url.target().endsWith("/") ? Percent.encode(Paths.name(upload)) : "";
      return request(
          "PUT", url.withTarget(url.target() + name), "", Payload.ofFile(call.process(), upload));
    }
    if (args.has("F")) {
      return request("POST", url, "multipart/form-data; boundary=" + BOUNDARY, Payload.of(form()));
    }
    String plain = args.has("I") ? "HEAD" : "GET";
    if (data.isEmpty()) {
      return request(plain, url, "", Payload.NONE);
    }
    if (args.has("G")) {
      String separator = url.target().contains("?") ? "&" : "?";
      return request(
          plain, url.withTarget(url.target() + separator + join(data)), "", Payload.NONE);
    }
    Arguments.Given first = data.get(0);
    boolean isOneFile =
        data.size() == 1 && first.is("data-binary") && first.value().startsWith("@");
    return request(
        "POST",
        url,
        args.has("json") ? "application/json" : "application/x-www-form-urlencoded",
        isOneFile
            ? Payload.ofFile(call.process(), first.value().substring(1))
            : Payload.of(join(data)));
  }

  private Request request(String method, Url url, String contentType, Payload payload) {
    Arguments args = call.args();
    String user = args.value("u", Percent.decode(url.userInfo()));
    List<Header> headers =
        Stream.of(
                new Header(
                    "Authorization",
                    user.isEmpty()
                        ? ""
                        : "Basic " + Base64.getEncoder().encodeToString(Bytes.toArray(user))),
                new Header("User-Agent", args.value("A", "curl/" + Curl.VERSION)),
                new Header("Accept", args.has("json") ? "application/json" : "*/*"),
                new Header("Referer", args.value("e", "")),
                new Header("Cookie", args.value("b", "")),
                new Header("Content-Type", contentType))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Header> given =
        args.values("H").stream()
            .filter(line -> line.contains(":"))
            .map(line -> line.split(":", 2))
            .map(parts -> new Header(parts[0], parts[1].strip()))
            .toList();
    headers.removeIf(header -> given.stream().anyMatch(each -> each.is(header.name())));
    headers.addAll(given);
    headers.removeIf(header -> header.value().isEmpty());
    return new Request(args.value("X", method), url, headers, payload);
  }

  private String join(List<Arguments.Given> data) {
    return data.stream()
        .map(this::piece)
        .collect(Collectors.joining(call.args().has("json") ? "" : "&"));
  }

  private String piece(Arguments.Given given) {
    String value = given.value();
    if (given.is("data-urlencode")) {
      return urlEncoded(value);
    }
    if (given.is("data-raw") || !value.startsWith("@")) {
      return value;
    }
    String content = call.readAll(value.substring(1));
    return given.is("data") ? content.replace("\r", "").replace("\n", "") : content;
  }

  /** Reads {@code text}, {@code name=text} or {@code name@file}. */
  private String urlEncoded(String value) {
    int equals = value.indexOf('=');
    int split = equals >= 0 ? equals : value.indexOf('@');
    String rest = value.substring(split + 1);
    String encoded =
        Percent.encode(equals < 0 && split >= 0 ? call.readAll(rest) : rest).replace("%20", "+");
    return split > 0 ? value.substring(0, split) + "=" + encoded : encoded;
  }

  private String form() {
    var body = new StringBuilder();
    for (String field : call.args().values("F")) {
      String[] parts = field.split("=", 2);
      String value = parts.length == 2 ? parts[1] : "";
      body.append(
          "--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=\"" + parts[0] + "\"");
      if (value.startsWith("@")) {
        String[] file = value.substring(1).split(";type=", 2);
        body.append("; filename=\"" + Paths.name(file[0]) + "\"\r\nContent-Type: ");
        body.append(file.length == 2 ? file[1] : "application/octet-stream");
        value = call.readAll(file[0]);
      } else if (value.startsWith("<")) {
        value = call.readAll(value.substring(1));
      }
      body.append("\r\n\r\n").append(value).append("\r\n");
    }
    return body.append("--" + BOUNDARY + "--\r\n").toString();
  }
}
