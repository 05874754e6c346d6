package org.shearsweep.job.sweep;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Ids: the first 64 bits of a SHA-256. */
public final class Hash {
  private Hash() {}

  public static long of(byte[] bytes) {
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(bytes)).getLong();
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }

  /** Sixteen hexadecimal digits. */
  public static String text(long id) {
    return HexFormat.of().toHexDigits(id);
  }
}
