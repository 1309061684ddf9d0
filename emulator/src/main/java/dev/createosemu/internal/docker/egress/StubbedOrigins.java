package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.text.StarPattern;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The servers that some URL stub speaks for, which must be known before any URL is. */
record StubbedOrigins(List<String> urlPatterns) {
  boolean cover(Origin origin) {
    return origins().map(StarPattern::of).anyMatch(pattern -> pattern.matches(origin.toString()));
  }

  boolean cover(String host, int port) {
    return cover(new Origin("http", host, port)) || cover(new Origin("https", host, port));
  }

  boolean coverSomePortOf(String host) {
    return origins()
        .map(pattern -> StarPattern.of(pattern.replaceFirst(":[\\d*]+$", "")))
        .anyMatch(
            pattern -> pattern.matches("http://" + host) || pattern.matches("https://" + host));
  }

  private Stream<String> origins() {
    return urlPatterns.stream()
        .map(url -> url.replaceFirst("^((?:[^/]*://)?[^/?]*).*", "$1").toLowerCase(Locale.ROOT));
  }
}
