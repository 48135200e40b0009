// Internal. The kinds of problem and their algorithms, by name.
#ifndef NETOPT_PROBLEM_CATALOGUE_H
#define NETOPT_PROBLEM_CATALOGUE_H

#include "netopt/problem/problem-kind.h"

namespace netopt
{

const std::vector<ProblemKind>& ProblemKinds();

/** Throws InputError on an unknown name. */
const ProblemKind& FindKind(const std::string& name);

/** Sets up the algorithm `spec`, which is NAME[:key=value]... Throws InputError. */
Team BuildTeam(const Problem& problem,
               const std::string& spec,
               Delivery delivery = Delivery::RELIABLE,
               std::uint64_t seed = 1);

} // namespace netopt

#endif
