package dev.createosemu.internal.simulated.fs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.text.Bytes;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ContentTest {
  @Property(tries = 100, seed = "1")
  void behavesAsAnArrayAndLeavesEarlierVersionsAlone(@ForAll long seed) {
    var random = new Random(seed);
    Content content = Content.EMPTY;
    byte[] model = {};
    for (int i = 0; i < 12; i++) {
      Content before = content;
      byte[] modelBefore = model;
      int position = random.nextInt(50_000);
      byte[] data = new byte[1 + random.nextInt(random.nextBoolean() ? 9 : 40_000)];
      int kind = random.nextInt(3);
      if (kind == 0) {
        content = content.resize(position);
        model = Arrays.copyOf(model, position);
      } else {
        if (kind == 1) {
          random.nextBytes(data);
        }
        content =
            kind == 1
                ? content.write(position, data, 0, data.length)
                : content.writeZeros(position, data.length);
        model = Arrays.copyOf(model, Math.max(model.length, position + data.length));
        System.arraycopy(data, 0, model, position, data.length);
      }

      assertThat(Bytes.toArray(content.head(100_000))).isEqualTo(model);
      assertThat(Bytes.toArray(before.head(100_000))).isEqualTo(modelBefore);
    }
  }

  @Example
  void zerosTakeDiskButNoHeapAndHolesTakeNeither() {
    Content zeros = Content.zeros(5L << 30);
    Content hole = Content.EMPTY.resize(5L << 30);

    assertThat(zeros.writtenBytes()).isEqualTo(5L << 30);
    assertThat(zeros.heapBytes() + hole.heapBytes() + hole.writtenBytes()).isZero();
  }
}
