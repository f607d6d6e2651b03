package org.strandline.echogram;

import java.util.ArrayList;
import java.util.List;
import org.strandline.text.Times;
import org.strandline.waveform.EchoClass;
import org.strandline.waveform.Waveform;

/** The records of one pass within one second of measurement time, in order. Not thread-safe. */
public final class Block {
    private final long second;
    private final List<Waveform> records = new ArrayList<>(24);
    private Memo memo = new Memo();
    private boolean derived;

    public Block(Waveform first) {
        second = secondOf(first.time());
        records.add(first);
    }

    public static long secondOf(long time) {
        return Math.floorDiv(time, Times.SECOND);
    }

    public long second() {
        return second;
    }

    public List<Waveform> records() {
        return records;
    }

    public Waveform last() {
        return records.get(records.size() - 1);
    }

    public void add(Waveform record) {
        records.add(record);
        if (derived) {
            memo = new Memo();
            derived = false;
        }
    }

    /** For what depends on this block's records alone. */
    public Memo memo() {
        derived = true;
        return memo;
    }

    public EchoClass[] classes() {
        return memo().get(EchoClass[].class, () -> {
            EchoClass[] classes = new EchoClass[records.size()];
            for (int i = 0; i < classes.length; i++) {
                classes[i] = EchoClass.of(records.get(i));
            }
            return classes;
        });
    }
}
