package org.strandline.service;

/** The parts of the service that can run as processes of their own. */
public enum Role {
    /** Watches the inbox. */
    INGEST,
    /** Runs the topology. */
    STREAM,
    /** Keeps the database, answers HTTP and delivers alerts. */
    SERVE
}
