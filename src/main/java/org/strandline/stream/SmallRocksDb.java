package org.strandline.stream;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;

/** Keeps each partition's store to about 16 MB outside the heap, in place of RocksDB's 100. Streams makes it by name. */
public final class SmallRocksDb implements RocksDBConfigSetter {
    private @Nullable LRUCache cache;

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        cache = new LRUCache(8 << 20);
        options.setTableFormatConfig(((BlockBasedTableConfig) options.tableFormatConfig()).setBlockCache(cache));
        options.setWriteBufferSize(4 << 20);
        options.setMaxWriteBufferNumber(2);
        options.setKeepLogFileNum(2);
    }

    @Override
    public void close(String store, Options options) {
        if (cache != null) {
            cache.close();
        }
    }
}
