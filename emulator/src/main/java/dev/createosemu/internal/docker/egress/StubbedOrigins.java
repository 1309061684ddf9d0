package dev.createosemu.internal.docker.egress;

import com.google.re2j.Pattern;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The servers that some URL stub speaks for, which must be known before any URL is. */
record StubbedOrigins(List<String> urlPatterns) {
  static String origin(String scheme, String host, int port) {
    return scheme + "://" + host + (port == (scheme.equals("https") ? 443 : 80) ? "" : ":" + port);
  }

  boolean cover(String origin) {
    return origins().anyMatch(pattern -> matches(pattern, origin));
  }

  boolean cover(String host, int port) {
    return cover(origin("http", host, port)) || cover(origin("https", host, port));
  }

  boolean coverSomePortOf(String host) {
    return origins()
        .map(pattern -> pattern.replaceFirst(":[\\d*]+$", ""))
        .anyMatch(
            pattern -> matches(pattern, "http://" + host) || matches(pattern, "https://" + host));
  }

  private Stream<String> origins() {
    return urlPatterns.stream()
        .map(url -> url.replaceFirst("^((?:[^/]*://)?[^/?]*).*", "$1").toLowerCase(Locale.ROOT));
  }

  private static boolean matches(String pattern, String origin) {
    return Pattern.matches(
        Stream.of(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
        origin);
  }
}
