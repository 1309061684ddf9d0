package dev.createosemu.internal.control.stub;

import dev.createosemu.UrlStub;
import dev.createosemu.internal.text.Nearest;
import dev.createosemu.internal.text.StarPattern;
import java.util.Arrays;

/** Compares requests, as text, with one stub. */
final class AddedUrl extends AddedStub {
  private static final int MOST_SLIPS_IN_A_HOST = 2;

  private final UrlStub stub;
  private final StarPattern pattern;

  AddedUrl(UrlStub stub) {
    super(stub.mostUses());
    this.stub = stub;
    this.pattern = StarPattern.of(withPath(stub.url()));
  }

  UrlStub stub() {
    return stub;
  }

  boolean fits(String method, String url) {
    return stub.method().orElse(method).equals(method) && fits(url);
  }

  /** Whether the URL is at least on the stub's host, or on one that is spelt almost alike. */
  boolean resembles(String url) {
    String host = hostOf(stub.url());
    return fits(url)
        || (!host.equals("*") && StarPattern.of(host).matches(hostOf(url)))
        || Nearest.distance(host, hostOf(url)) <= MOST_SLIPS_IN_A_HOST;
  }

  /** Returns 0 for a request that fits, and more the less it does. */
  int distanceTo(String method, String url) {
    return (fits(url) ? 0 : 2 + Nearest.distance(stub.url(), url))
        + (stub.method().orElse(method).equals(method) ? 0 : 1);
  }

  /** Says why it did not answer. */
  String differenceTo(String method, String url) {
    if (!fits(url)) {
      return differenceTo(withPath(url));
    }
    return fits(method, url)
        ? whySpent()
        : "the method is " + method + " where the stub has " + stub.method().orElseThrow();
  }

  @Override
  String subject() {
    return stub.method().map(method -> method + " ").orElse("") + shortened(stub.url());
  }

  private boolean fits(String url) {
    return pattern.matches(withPath(url));
  }

  private String differenceTo(String url) {
    StarPattern.Progress progress = pattern.progressIn(url);
    String lacking = pattern.pieces().get(progress.pieces());
    if (progress.pieces() == 0) {
      int same = Arrays.mismatch(url.toCharArray(), lacking.toCharArray());
      return "after %s the URL has %s where the stub has %s"
          .formatted(
              quoted(url.substring(0, same)),
              restOf(url, same),
              restOf(withPath(stub.url()), same));
    }
    String fitting = quoted(url.substring(0, progress.end()));
    return progress.pieces() < pattern.pieces().size() - 1
        ? "the URL lacks " + quoted(lacking) + " after " + fitting
        : "after " + fitting + " the URL does not end with " + quoted(lacking);
  }

  private static String restOf(String text, int from) {
    return from == text.length() ? "nothing" : quoted(text.substring(from));
  }

  private static String hostOf(String url) {
    return url.replaceFirst("^[^/]*://", "").split("[:/?]", 2)[0];
  }

  /** A URL without a path is the same as one whose path is a slash. */
  private static String withPath(String url) {
    return url.matches("https?://[^/?*]*") ? url + "/" : url;
  }
}
