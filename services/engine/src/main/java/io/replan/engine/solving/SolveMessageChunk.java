package io.replan.engine.solving;

import io.replan.engine.state.StateCodec;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * One Kafka record of a job or a result. Records are keyed by network. The chunks of one message
 * arrive in order, but may be interleaved with those of others.
 *
 * @param request the id of the solve request
 * @param sending a random id of the message, since a request may be sent or answered more than once
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SolveMessageChunk(long request, String sending, int index, int count, byte[] data) {
  /** The values of the records that carry a job or a result. */
  public static List<byte[]> records(long request, Object message) {
    String sending = UUID.randomUUID().toString();
    List<byte[]> slices = StateCodec.split(StateCodec.encode(message));
    return IntStream.range(0, slices.size())
        .mapToObj(
            i ->
                StateCodec.encode(
                    new SolveMessageChunk(request, sending, i, slices.size(), slices.get(i))))
        .toList();
  }

  public static <V> V assemble(List<SolveMessageChunk> chunks, Class<V> type) {
    return StateCodec.decode(
        StateCodec.join(
            chunks.stream()
                .sorted(Comparator.comparingInt(SolveMessageChunk::index))
                .map(SolveMessageChunk::data)
                .toList()),
        type);
  }
}
