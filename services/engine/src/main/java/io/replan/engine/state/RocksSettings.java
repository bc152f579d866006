package io.replan.engine.state;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.Options;

/** Lets a look-up skip the memtable unless its key is likely to be there. */
public final class RocksSettings implements RocksDBConfigSetter {
  private static final double MEMTABLE_FILTER_SHARE = 0.05;

  @Override
  public void setConfig(String store, Options options, Map<String, Object> settings) {
    options.setMemtablePrefixBloomSizeRatio(MEMTABLE_FILTER_SHARE);
    options.setMemtableWholeKeyFiltering(true);
  }

  @Override
  public void close(String store, Options options) {}
}
