package io.replan.engine.state;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.dataformat.smile.SmileGenerator;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.replan.core.status.StockLedger.Balance;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Serializes stored records and internal messages as Smile, Jackson's binary JSON. Components are
 * written by name and unknown ones are skipped, so a record can gain or lose one between versions.
 * Stock balances use {@link StockBalanceCodec} instead.
 */
public final class StateCodec {
  /** Larger values are split into chunks of this size, to fit in Kafka records. */
  public static final int CHUNK_BYTES = 512 << 10;

  private static final ObjectMapper SMILE =
      SmileMapper.builder()
          .addModules(new JavaTimeModule(), CompactJacksonModule.module())
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .disable(SmileGenerator.Feature.ENCODE_BINARY_AS_7BIT)
          .enable(SmileGenerator.Feature.CHECK_SHARED_STRING_VALUES)
          .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private StateCodec() {}

  public static byte[] encode(Object value) {
    if (value instanceof Balance balance) {
      return StockBalanceCodec.write(balance);
    }
    try {
      return SMILE.writeValueAsBytes(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <V> V decode(byte[] bytes, Class<V> type) {
    if (type == Balance.class) {
      return type.cast(StockBalanceCodec.read(bytes));
    }
    try {
      return SMILE.readValue(bytes, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Slices of at most {@link #CHUNK_BYTES}. */
  public static List<byte[]> split(byte[] whole) {
    List<byte[]> chunks = new ArrayList<>();
    for (int from = 0; from < whole.length; from += CHUNK_BYTES) {
      chunks.add(Arrays.copyOfRange(whole, from, Math.min(whole.length, from + CHUNK_BYTES)));
    }
    return chunks;
  }

  public static byte[] join(List<byte[]> chunks) {
    var whole = new ByteArrayOutputStream();
    chunks.forEach(whole::writeBytes);
    return whole.toByteArray();
  }

  static byte[] compress(Object value) {
    var bytes = new ByteArrayOutputStream();
    try (var zipped = new GZIPOutputStream(bytes)) {
      zipped.write(encode(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static <V> V decompress(byte[] bytes, Class<V> type) {
    try (var zipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return SMILE.readValue(zipped, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
