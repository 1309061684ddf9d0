package dev.createosemu.internal.platform.catalog;

import dev.createosemu.internal.platform.egress.Addresses;
import java.util.BitSet;

/** A machine of the cluster: its memory, and the /22 from which its sandboxes get addresses. */
public final class Host {
  /** The network's own address and the gateway come first, and the broadcast address last. */
  private static final int FIRST_SLOT = 2;

  private static final int SLOTS = 1021;

  private final int number;
  private final BitSet slotsInUse = new BitSet();
  private long freeMib;
  private int nextSlot;

  Host(int number, int memoryMib) {
    this.number = number;
    this.freeMib = memoryMib;
  }

  /** Returns the host's own address, which is the gateway of its sandboxes. */
  public String id() {
    return address(1);
  }

  public String subnet() {
    return address(0) + "/22";
  }

  public long freeMib() {
    return freeMib;
  }

  public int sandboxCount() {
    return slotsInUse.cardinality();
  }

  boolean hasRoomFor(Shape shape) {
    return freeMib >= shape.memoryMib() && sandboxCount() < SLOTS;
  }

  /** Addresses go round, so a resumed sandbox gets a new one, as clients must expect. */
  Placement place(Shape shape) {
    int slot = slotsInUse.nextClearBit(nextSlot);
    if (slot >= SLOTS) {
      slot = slotsInUse.nextClearBit(0);
    }
    nextSlot = slot + 1;
    return take(slot, shape);
  }

  int save() {
    return nextSlot;
  }

  void restore(int saved) {
    nextSlot = saved;
  }

  Placement take(int slot, Shape shape) {
    slotsInUse.set(slot);
    freeMib -= shape.memoryMib();
    return new Placement(slot, shape);
  }

  private String address(int offset) {
    return Addresses.formatIpv4((10L << 24) + ((long) number << 10) + offset);
  }

  /** A sandbox's hold on memory and an address. */
  public final class Placement {
    private final int slot;
    private final Shape shape;

    private Placement(int slot, Shape shape) {
      this.slot = slot;
      this.shape = shape;
    }

    public Slot save() {
      return new Slot(number, slot);
    }

    public Host host() {
      return Host.this;
    }

    public String ip() {
      return address(FIRST_SLOT + slot);
    }

    public void release() {
      slotsInUse.clear(slot);
      freeMib += shape.memoryMib();
    }
  }

  /** A placement in a save. Hosts are numbered from 1. */
  public record Slot(int host, int slot) {}
}
