// Internal. The optimum of a routing problem, and the proof that it is one.
#ifndef NETOPT_ROUTING_CENTRAL_SOLVER_H
#define NETOPT_ROUTING_CENTRAL_SOLVER_H

#include "netopt/routing/routing-problem.h"

namespace netopt
{

/** Throws InputError if the minimum rates cannot be met, or no duality gap certifies an answer. */
Solution SolveRouting(const RoutingProblem& problem);

} // namespace netopt

#endif
