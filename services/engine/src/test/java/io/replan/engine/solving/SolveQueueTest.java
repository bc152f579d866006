package io.replan.engine.solving;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.engine.state.StateCodec;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class SolveQueueTest {
  private final SolveQueue queue = new SolveQueue();
  private long offset;

  @Test
  void aSuccessorResumesAtTheOldestUnfinishedJob() {
    add("slow", SolveMessageChunk.records(1, "job"));
    add("quick", SolveMessageChunk.records(1, "job"));
    SolveQueue.QueuedJob slow = queue.start().orElseThrow();
    queue.finish(queue.start().orElseThrow());
    assertThat(queue.resumeAt()).containsEntry(0, 0L);

    queue.finish(slow);
    assertThat(queue.resumeAt()).containsEntry(0, 2L);
  }

  @Test
  void aNetworksNewerJobReplacesOneThatStillWaits() {
    add("shop", SolveMessageChunk.records(1, "older"));
    add("shop", SolveMessageChunk.records(2, "newer"));

    assertThat(SolveMessageChunk.assemble(queue.start().orElseThrow().chunks, String.class))
        .isEqualTo("newer");
    assertThat(queue.start()).isEmpty();
  }

  @Test
  void aSupersededJobIsPreemptedOnlyWhileAnotherWaits() {
    add("shop", SolveMessageChunk.records(1, "older"));
    SolveQueue.QueuedJob older = queue.start().orElseThrow();
    add("shop", SolveMessageChunk.records(2, "newer"));
    SolveQueue.QueuedJob newer = queue.start().orElseThrow();
    assertThat(queue.shouldPreempt(older)).isFalse();

    add("other", SolveMessageChunk.records(3, "job"));
    assertThat(queue.shouldPreempt(older)).isTrue();
    assertThat(queue.shouldPreempt(newer)).isFalse();
  }

  @Test
  void aJobStartsOnlyWhenAllItsChunksHaveCome() {
    List<byte[]> chunks = SolveMessageChunk.records(1, "x".repeat(StateCodec.CHUNK_BYTES));
    add("tail of a finished job", chunks.subList(1, 2));
    add("shop", chunks.subList(0, 1));
    assertThat(queue.start()).isEmpty();

    add("shop", chunks.subList(1, 2));
    assertThat(queue.start().orElseThrow().network).isEqualTo("shop");
  }

  private void add(String network, List<byte[]> chunks) {
    chunks.forEach(
        chunk -> queue.add(new ConsumerRecord<>("requests", 0, offset++, network, chunk)));
  }
}
