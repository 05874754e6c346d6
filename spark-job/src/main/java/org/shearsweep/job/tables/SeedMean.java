package org.shearsweep.job.tables;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A mean over seeds, which is NaN if any seed's value is; and its standard error. */
record SeedMean(double mean, double sem) {
  static final SeedMean NONE = new SeedMean(Double.NaN, Double.NaN);

  static SeedMean of(DoubleStream values) {
    SummaryStatistics all = new SummaryStatistics();
    values.forEachOrdered(all::addValue);
    return new SeedMean(
        all.getMean(), all.getN() < 2 ? Double.NaN : Math.sqrt(all.getVariance() / all.getN()));
  }
}
