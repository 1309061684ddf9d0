package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.IdentityHashMap;
import net.thisptr.jackson.jq.PathOutput;

/** Charges what a jq program does to the budgets of its process. */
final class Meter {
  /** What holding a value costs, apart from its text and its members. */
  static final int NODE_BYTES = 16;

  private static final int NANOS_PER_BYTE = 3;
  private static final int NANOS_PER_NODE = 100;
  private static final int SMALLEST_REMEMBERED_BYTES = 1024;
  private static final long MOST_REMEMBERED_BYTES = 48L << 20;

  private final GuestProcess process;

  /** Values never change once they are emitted, so a large one is weighed only once. */
  private final IdentityHashMap<JsonNode, Long> weights = new IdentityHashMap<>();

  private long rememberedBytes;

  Meter(GuestProcess process) {
    this.process = process;
  }

  GuestProcess process() {
    return process;
  }

  void spendOnNodes(long count) {
    process.spend(count * NANOS_PER_NODE);
  }

  void spendOnBytes(long count) {
    process.spend(count * NANOS_PER_BYTE);
  }

  /**
   * Returns a value's size, and ends the command if that is too much. A part that occurs twice
   * counts twice, since comparing or writing the value would visit it twice.
   */
  long weigh(JsonNode value) {
    if (rememberedBytes > MOST_REMEMBERED_BYTES) {
      weights.clear();
      rememberedBytes = 0;
    }
    long weight = weightOf(value);
    process.checkSize(weight);
    return weight;
  }

  /**
   * Returns an output that keeps a running total of what passes, for something that holds it all.
   */
  PathOutput holding(PathOutput output) {
    long[] total = {0};
    return (value, path) -> {
      total[0] += weigh(value);
      process.checkSize(total[0]);
      output.emit(value, path);
    };
  }

  private long weightOf(JsonNode value) {
    if (!value.isContainerNode()) {
      return NODE_BYTES + (value.isTextual() ? value.asText().length() : 0L);
    }
    Long known = weights.get(value);
    if (known != null) {
      return known;
    }
    long weight = NODE_BYTES;
    for (JsonNode member : value) {
      long memberWeight = weightOf(member);
      weight += memberWeight;
      rememberedBytes += member.isContainerNode() ? NODE_BYTES : memberWeight;
    }
    for (var field : value.properties()) {
      weight += NODE_BYTES + field.getKey().length();
    }
    spendOnNodes(value.isObject() ? 2L * value.size() : value.size() / 2);
    if (weight >= SMALLEST_REMEMBERED_BYTES) {
      weights.put(value, weight);
    }
    return weight;
  }
}
