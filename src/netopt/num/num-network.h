// Internal. The checks on a problem's links and sources, and the network that its packets take.
#ifndef NETOPT_NUM_NUM_NETWORK_H
#define NETOPT_NUM_NUM_NETWORK_H

#include "netopt/num/num-problem.h"

namespace netopt
{

/** Throws InputError, naming the link or source at fault. `nodes` may be empty. */
void CheckNum(const std::vector<std::string>& nodes,
              const std::vector<NumLink>& links,
              const std::vector<NumSource>& sources);

/** One link a pair of nodes. Each direction has the best reliability that is stated for it. */
std::vector<Link> MergeByPair(const std::vector<NumLink>& links);

/** A node for each source, then for each link, joined where one uses the other. */
Topology SourceLinkNetwork(const std::vector<NumLink>& links,
                           const std::vector<NumSource>& sources);

} // namespace netopt

#endif
