// Internal. Problems made up for a bare topology, or from nothing.
#ifndef NETOPT_NUM_NUM_POSE_H
#define NETOPT_NUM_NUM_POSE_H

#include "netopt/problem/problem-kind.h"

namespace netopt
{

/** Sources on shortest paths: for the topology's demands, or else between random nodes. */
PosedProblem PoseNum(const Topology& topology, const Settings& options, std::uint64_t seed);

/** `routes:LINKS:SOURCES[:key=value]...`, a random routing matrix. No problem for other specs. */
PosedProblem GenerateRoutes(const std::string& spec, const Settings& options, std::uint64_t seed);

/** For the line that says what was chosen. */
std::string DescribeUtilities(double alpha);

} // namespace netopt

#endif
