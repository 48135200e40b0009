// Internal. report.html.
#ifndef NETOPT_STUDY_REPORT_PAGE_H
#define NETOPT_STUDY_REPORT_PAGE_H

#include "netopt/study/report/figure.h"

namespace netopt
{

/** One file with no script, which fetches nothing. */
std::string ReportPage(const Results& results, const std::vector<Figure>& figures);

/** Sections of the page. Each is empty if it has nothing to say. */
std::string WinnersSection(const Results& results);
std::string NumbersSection(const Results& results);
std::string UnconvergedSection(const Results& results);

/** The section that takes their place for a single run. */
std::string RunSection(const CellRuns& cell);

} // namespace netopt

#endif
