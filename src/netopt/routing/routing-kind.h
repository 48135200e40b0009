// Internal.
#ifndef NETOPT_ROUTING_ROUTING_KIND_H
#define NETOPT_ROUTING_ROUTING_KIND_H

#include "netopt/problem/problem-kind.h"

namespace netopt
{

ProblemKind RoutingKind();

} // namespace netopt

#endif
