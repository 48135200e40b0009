// Internal. The members of result.json.
#ifndef NETOPT_IO_RESULT_JSON_H
#define NETOPT_IO_RESULT_JSON_H

#include "netopt/io/json.h"
#include "netopt/monitor/result.h"

#include <array>

namespace netopt
{

constexpr int RESULT_FORMAT = 1;

/** The names of Metric::Role. */
inline constexpr std::array METRIC_ROLES{"ranked", "cost", "detail"};

OrderedJson SolutionToJson(const Solution& solution);

/** The status and the figures; the caller adds the settings and the solution. */
OrderedJson ResultToJson(const RunResult& result, const std::string& algorithm);

} // namespace netopt

#endif
