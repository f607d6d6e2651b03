package org.strandline.text;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made once, when it is first asked for. Thread-safe. */
@Internal
public final class Lazy<V> implements Supplier<V> {
    private final Supplier<V> maker;
    private volatile @Nullable V value;

    public Lazy(Supplier<V> maker) {
        this.maker = maker;
    }

    @Override
    public V get() {
        V known = value;
        return known != null ? known : make();
    }

    private synchronized V make() {
        V known = value;
        if (known == null) {
            known = maker.get();
            value = known;
        }
        return known;
    }
}
