// Internal. The results in rows and columns.
#ifndef NETOPT_STUDY_REPORT_TABLES_H
#define NETOPT_STUDY_REPORT_TABLES_H

#include "netopt/study/results.h"

namespace netopt
{

/** A row a run. It does not depend on where, when or in what order the runs were made. */
std::string RunsCsv(const Results& results);

/** A row a cell. */
std::string SummaryCsv(const Results& results);

std::string TerminalTables(const Results& results);

} // namespace netopt

#endif
