package dev.createosemu.internal.desktop;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/**
 * Pixels for one part of a screen, written as a PNG. ImageIO would need the {@code java.desktop}
 * module and its native libraries, which slim runtimes lack.
 */
final class Canvas {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  private static final byte[] EIGHT_BITS_WITH_PALETTE = {8, 3, 0, 0, 0};
  private static final List<Colour> PALETTE = List.of(Colour.values());

  private final Area part;

  /** As the format has them: each row starts with the number of its filter, here 0. */
  private final byte[] rows;

  Canvas(Area part) {
    this.part = part;
    this.rows = new byte[(part.width() + 1) * part.height()];
  }

  /** Takes the screen's coordinates, and leaves out what is not on the canvas. */
  void fill(Area area, Colour colour) {
    Area shown = area.within(part);
    for (int row = 0; !shown.isEmpty() && row < shown.height(); row++) {
      int start = (shown.y() - part.y() + row) * (part.width() + 1) + 1 + shown.x() - part.x();
      Arrays.fill(rows, start, start + shown.width(), (byte) PALETTE.indexOf(colour));
    }
  }

  byte[] toPng() {
    var header = ByteBuffer.allocate(13).putInt(part.width()).putInt(part.height());
    var palette = ByteBuffer.allocate(3 * PALETTE.size());
    PALETTE.forEach(
        colour -> palette.put((byte) (colour.rgb() >> 16)).putShort((short) colour.rgb()));

    var png = new ByteArrayOutputStream();
    png.writeBytes(SIGNATURE);
    png.writeBytes(chunk("IHDR", header.put(EIGHT_BITS_WITH_PALETTE).array()));
    png.writeBytes(chunk("PLTE", palette.array()));
    png.writeBytes(chunk("IDAT", deflatedRows()));
    png.writeBytes(chunk("IEND", new byte[0]));
    return png.toByteArray();
  }

  private byte[] deflatedRows() {
    var deflated = new ByteArrayOutputStream();
    try (var out = new DeflaterOutputStream(deflated)) {
      out.write(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return deflated.toByteArray();
  }

  private static byte[] chunk(String type, byte[] data) {
    var chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
    var checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    return chunk.putInt((int) checksum.getValue()).array();
  }
}
