// Internal.
#ifndef NETOPT_NUM_NUM_KIND_H
#define NETOPT_NUM_NUM_KIND_H

#include "netopt/problem/problem-kind.h"

namespace netopt
{

ProblemKind NumKind();

} // namespace netopt

#endif
