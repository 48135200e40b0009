// Internal.
#ifndef NETOPT_FLOW_FLOW_KIND_H
#define NETOPT_FLOW_FLOW_KIND_H

#include "netopt/problem/problem-kind.h"

namespace netopt
{

ProblemKind FlowKind();

} // namespace netopt

#endif
