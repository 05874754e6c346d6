package org.shearsweep.job.report.summary;

import java.util.List;

/** The parts of a {@link ResultSummary} that depend on what its test leads with. */
interface SummaryContent {
  List<ResultSummary.Panel> panels();

  /** A heading and rows. An unknown value is "-". */
  List<List<String>> table();

  /** Empty ones are left out. */
  List<String> notes();
}
