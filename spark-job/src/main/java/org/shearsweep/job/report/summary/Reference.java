package org.shearsweep.job.report.summary;

import java.util.List;

/**
 * Others' measurements, which the page draws as crosses beside our curves.
 *
 * @param name in the legend. It takes the colour of the first curve whose counterpart has this name
 * @param points in the units of the chart's axes, and in the order in which a line joins them
 */
public record Reference(String name, List<Point> points) {
  /** The label is written beside it. */
  public record Point(double x, double y, String label) {}
}
