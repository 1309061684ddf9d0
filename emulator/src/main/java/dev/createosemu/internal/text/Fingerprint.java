package dev.createosemu.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.List;
import java.util.stream.Stream;

/** Enough to tell a value again in each {@link Encoding}, without holding the value. */
public record Fingerprint(long salt, List<Spelling> spellings) {
  private static final SecureRandom SALTS = new SecureRandom();

  /**
   * The value in one encoding.
   *
   * @param slot a 16-bit hash of its start, which spares most places the digest
   */
  record Spelling(int slot, int length, long digest) {}

  static Fingerprint of(String value) {
    long salt = SALTS.nextLong();
    return new Fingerprint(
        salt,
        Stream.of(Encoding.values())
            .map(encoding -> encoding.encode(value))
            .distinct()
            .map(
                text ->
                    new Spelling(
                        ValueFinder.slotOf(ValueFinder.startOf(text)),
                        text.length(),
                        digestOf(salt, text)))
            .toList());
  }

  Spelling plain() {
    return spellings.get(0);
  }

  boolean isAt(String data, int start, Spelling spelling) {
    int end = start + spelling.length;
    return end <= data.length() && digestOf(salt, data.substring(start, end)) == spelling.digest;
  }

  private static long digestOf(long salt, String text) {
    try {
      byte[] salted = (salt + ":" + text).getBytes(ISO_8859_1);
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(salted)).getLong();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
