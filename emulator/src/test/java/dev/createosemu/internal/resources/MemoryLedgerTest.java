package dev.createosemu.internal.resources;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Of a heap of 256 MiB, the server takes 16 and 16 stay spare. */
class MemoryLedgerTest {
  private static final long MIB = 1 << 20;

  private final MemoryLedger ledger = new MemoryLedger(256 * MIB);
  private final ByteCount files = ledger.open(128 * MIB);

  @Test
  void roomIsWhatAllTheCountsLeave() {
    files.add(100 * MIB);
    ledger.open(32 * MIB).add(20 * MIB);
    ledger.inTransit().add(4 * MIB);

    assertThat(ledger.hasRoomFor(100 * MIB)).isTrue();
    assertThat(ledger.hasRoomFor(100 * MIB + 1)).isFalse();
  }

  @Test
  void smallNeedHasRoomInAFullHeap() {
    files.add(256 * MIB);

    assertThat(ledger.hasRoomFor(8 * MIB)).isTrue();
    assertThat(ledger.hasRoomFor(8 * MIB + 1)).isFalse();
  }

  @Test
  void estimateIsCorrectedOnlyBeforeARefusal() {
    files.add(128 * MIB);
    ledger.recountWith(() -> files.set(0));

    assertThat(ledger.hasRoomFor(96 * MIB)).isTrue();
    assertThat(files.held()).isEqualTo(128 * MIB);
    assertThat(ledger.hasRoomFor(224 * MIB)).isTrue();
  }
}
