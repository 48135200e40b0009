// Internal.
#ifndef NETOPT_NUM_NUM_KIND_H
#define NETOPT_NUM_NUM_KIND_H

#include "netopt/problem/problem-kind.h"

namespace netopt
{

ProblemKind NumKind();

std::shared_ptr<const Problem> ReadNumJson(const JsonPlace& root);
void WriteNumJson(const Problem& problem, OrderedJson& root);

} // namespace netopt

#endif
