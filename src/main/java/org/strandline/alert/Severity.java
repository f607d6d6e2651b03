package org.strandline.alert;

/** How serious an alert is, least first. The words are CAP's. */
public enum Severity {
    MINOR,
    MODERATE,
    SEVERE
}
