package dev.createosemu.junit;

import java.util.Optional;
import java.util.function.Supplier;
import org.assertj.core.api.AbstractByteArrayAssert;
import org.assertj.core.api.AbstractLongAssert;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.StandardSoftAssertionsProvider;
import org.jspecify.annotations.Nullable;

/**
 * Throws a failure at once, or collects it. AssertJ's own way, a proxy, cannot work on final
 * classes.
 *
 * @param skips whether the subject was not found, so that there is nothing left to check
 */
record Checker(@Nullable StandardSoftAssertionsProvider softly, boolean skips) {
  static final Checker STRICT = new Checker(null, false);

  static Checker collectingIn(StandardSoftAssertionsProvider softly) {
    return new Checker(softly, false);
  }

  /** Returns the checker for the rest of a chain whose failure has been collected. */
  static Checker skipping() {
    return new Checker(new SoftAssertions(), true);
  }

  <A> A check(A chain, Runnable check) {
    return find(() -> {
          check.run();
          return chain;
        })
        .orElse(chain);
  }

  /** Returns nothing if the search failed, and the failure was collected. */
  <T> Optional<T> find(Supplier<T> search) {
    if (skips) {
      return Optional.empty();
    }
    if (softly == null) {
      return Optional.of(search.get());
    }
    try {
      T found = search.get();
      softly.succeeded();
      return Optional.of(found);
    } catch (AssertionError failure) {
      softly.collectAssertionError(failure);
      return Optional.empty();
    }
  }

  AbstractByteArrayAssert<?> bytes(Supplier<byte[]> search) {
    byte[] found = find(search).orElse(null);
    if (found == null) {
      return new SoftAssertions().assertThat(new byte[0]);
    }
    return softly == null ? Assertions.assertThat(found) : softly.assertThat(found);
  }

  AbstractLongAssert<?> number(Supplier<Long> search) {
    long found = find(search).orElse(0L);
    return softly == null ? Assertions.assertThat(found) : softly.assertThat(found);
  }
}
