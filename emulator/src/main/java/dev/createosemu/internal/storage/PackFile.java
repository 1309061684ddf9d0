package dev.createosemu.internal.storage;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/** Writes one pack: for each blob its hash, its length and its bytes. */
final class PackFile implements Closeable {
  static final int HEAD_BYTES = 20;
  private static final int BUFFER_BYTES = 1 << 16;

  private final long number;
  private final FileChannel file;
  private final CRC32C checksum = new CRC32C();
  private final DataOutputStream out;
  private long size;

  PackFile(StateFolder folder, long number) throws IOException {
    this.number = number;
    this.file = folder.createPack(number);
    this.out =
        new DataOutputStream(
            new BufferedOutputStream(
                new CheckedOutputStream(Channels.newOutputStream(file), checksum), BUFFER_BYTES));
  }

  /** Where a blob's bytes lie. */
  record Place(long pack, long offset, int length) {}

  /** Reads a whole pack, and refuses one that is not as it was written. */
  static Map<Hash, Place> scan(StateFolder folder, Manifest.Pack pack) throws IOException {
    Path path = folder.pack(pack.number());
    Map<Hash, Place> places = new HashMap<>();
    var checksum = new CRC32C();
    try (var in =
        new DataInputStream(
            new BufferedInputStream(
                new CheckedInputStream(Files.newInputStream(path), checksum), BUFFER_BYTES))) {
      for (long at = 0; at < pack.bytes(); ) {
        var hash = new Hash(in.readLong(), in.readLong());
        int length = Math.max(0, in.readInt());
        in.skipNBytes(length);
        places.put(hash, new Place(pack.number(), at + HEAD_BYTES, length));
        at += (long) HEAD_BYTES + length;
      }
      if (in.read() >= 0 || checksum.getValue() != pack.checksum()) {
        throw new EOFException();
      }
      return places;
    } catch (NoSuchFileException e) {
      throw folder.damage(path.getFileName() + " is missing");
    } catch (EOFException e) {
      throw folder.damage(path.getFileName() + " is not as it was written");
    }
  }

  long size() {
    return size;
  }

  Place add(Hash hash, byte[] bytes) throws IOException {
    out.writeLong(hash.high());
    out.writeLong(hash.low());
    out.writeInt(bytes.length);
    out.write(bytes);
    size += (long) HEAD_BYTES + bytes.length;
    return new Place(number, size - bytes.length, bytes.length);
  }

  /** Returns once it is on the disk. */
  Manifest.Pack finish() throws IOException {
    out.flush();
    file.force(true);
    close();
    return new Manifest.Pack(number, size, checksum.getValue());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
