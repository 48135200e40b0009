// Internal. Numbers and findings in the words that the terminal and the page share.
#ifndef NETOPT_STUDY_REPORT_WORDING_H
#define NETOPT_STUDY_REPORT_WORDING_H

#include "netopt/study/ranking.h"

namespace netopt
{

/** As in 0.0412, 12,480 or 2.35M. A dash if it is not finite. */
std::string FormatCost(double value);

/** As in "12,480 ± 310". */
std::string FormatMean(const Estimate& mean);

/** As in "0.25×". */
std::string FormatRatio(double ratio);

/** As in "9/10", followed by what became of the other runs. */
std::string FormatConverged(const CellRuns& cell);

/** The algorithm, with its delivery where the study has several. */
std::string ContestantName(const Study& study, const CellRuns& cell);

/** As in "yes (wins 10 of 10, p = 0.002)". */
std::string FormatSignificance(const Study& study, const Verdict& verdict);

/** What a reader must know of runs that were left out, failed or are missing. */
std::vector<std::string> Caveats(const Results& results);

} // namespace netopt

#endif
