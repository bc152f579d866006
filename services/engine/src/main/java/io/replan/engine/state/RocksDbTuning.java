package io.replan.engine.state;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.Options;

/**
 * Tunes RocksDB for many small keys in random order. Each memtable is small enough to stay in the
 * CPU's cache, and several are merged into each file. Memtable Bloom filters let a lookup skip most
 * of them.
 */
public final class RocksDbTuning implements RocksDBConfigSetter {
  private static final double MEMTABLE_FILTER_SHARE = 0.05;
  private static final int MEMTABLE_BYTES = 1 << 20;
  private static final int MEMTABLES_PER_FILE = 16;
  private static final int FILES_BEFORE_COMPACTION = 8;

  @Override
  public void setConfig(String store, Options options, Map<String, Object> settings) {
    options.setWriteBufferSize(MEMTABLE_BYTES);
    options.setMinWriteBufferNumberToMerge(MEMTABLES_PER_FILE);
    options.setMaxWriteBufferNumber(3 * MEMTABLES_PER_FILE);
    options.setLevel0FileNumCompactionTrigger(FILES_BEFORE_COMPACTION);
    options.setMemtablePrefixBloomSizeRatio(MEMTABLE_FILTER_SHARE);
    options.setMemtableWholeKeyFiltering(true);
  }

  @Override
  public void close(String store, Options options) {}
}
