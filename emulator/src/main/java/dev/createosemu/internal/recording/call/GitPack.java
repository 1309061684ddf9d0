package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.text.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Reads the objects of a git packfile. A delta stays one, which holds whatever text is new in it.
 */
final class GitPack {
  static final String START = "PACK\0\0\0\2";

  private static final int OFFSET_DELTA = 6;
  private static final int NAMED_DELTA = 7;
  private static final int NAME_BYTES = 20;

  private GitPack() {}

  static List<String> objectsOf(String pack) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(Bytes.toArray(pack)).position(START.length());
    List<String> objects = new ArrayList<>();
    byte[] buffer = new byte[1 << 16];
    long room = Archives.MOST_BYTES;
    var inflater = new Inflater();
    try {
      for (int left = in.getInt(); left > 0; left--) {
        skipHead(in);
        inflater.reset();
        inflater.setInput(in);
        var object = new ByteArrayOutputStream();
        while (!inflater.finished()) {
          int count = inflater.inflate(buffer);
          room -= count;
          if (room < 0 || (count == 0 && !inflater.finished())) {
            throw new IOException("too large, or cut short");
          }
          object.write(buffer, 0, count);
        }
        objects.add(Bytes.toString(object.toByteArray()));
      }
      return objects;
    } catch (DataFormatException | BufferUnderflowException e) {
      throw new IOException(e);
    } finally {
      inflater.end();
    }
  }

  private static void skipHead(ByteBuffer in) {
    int type = skipNumber(in) >> 4 & 7;
    if (type == OFFSET_DELTA) {
      skipNumber(in);
    } else if (type == NAMED_DELTA) {
      in.get(new byte[NAME_BYTES]);
    }
  }

  /** Returns its first byte. Each but the last has its top bit set. */
  private static byte skipNumber(ByteBuffer in) {
    byte first = in.get();
    for (byte each = first; each < 0; ) {
      each = in.get();
    }
    return first;
  }
}
