package org.shearsweep.job.compute;

import java.io.Serializable;

/** The command-line options that tasks need. None of them affects a result. */
public record Settings(KernelChoice kernel, double checkpointSeconds) implements Serializable {}
