package org.shearsweep.job.compute;

import java.io.Serializable;

/** How an invocation computes. None of it affects a number. */
public record Settings(KernelChoice kernel, double checkpointSeconds) implements Serializable {}
