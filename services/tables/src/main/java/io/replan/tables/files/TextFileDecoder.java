package io.replan.tables.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.tables.validation.ValidationIssues;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text: UTF-8, UTF-16, or else a Windows code page. */
final class TextFileDecoder {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 200;

  private TextFileDecoder() {}

  static String decode(byte[] bytes, String file, ValidationIssues issues) {
    Charset wide = utf16(bytes);
    if (wide != null) {
      return new String(bytes, wide);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      issues.warning(
          file,
          0,
          "",
          "this is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as \"CSV UTF-8\".");
      return new String(bytes, WINDOWS);
    }
  }

  /** Detects UTF-16 by its byte-order mark, or by the zero byte in each Latin character. */
  private static @Nullable Charset utf16(byte[] bytes) {
    if (bytes.length < 2) {
      return null;
    }
    int mark = Byte.toUnsignedInt(bytes[0]) << 8 | Byte.toUnsignedInt(bytes[1]);
    if (mark == 0xFFFE || zeroesFrom(1, bytes)) {
      return UTF_16LE;
    }
    return mark == 0xFEFF || zeroesFrom(0, bytes) ? UTF_16BE : null;
  }

  private static boolean zeroesFrom(int offset, byte[] bytes) {
    int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
    return IntStream.range(0, pairs).filter(i -> bytes[2 * i + offset] == 0).count() * 2 > pairs;
  }
}
