// Internal.
#ifndef NETOPT_FLOW_FLOW_KIND_H
#define NETOPT_FLOW_FLOW_KIND_H

#include "netopt/flow/cost.h"
#include "netopt/problem/problem-kind.h"

namespace netopt
{

ProblemKind FlowKind();

/** The values of --cost, and the cost that each stands for. */
std::vector<std::string> CostNames();
std::shared_ptr<const Cost> NamedCost(const std::string& name);

std::shared_ptr<const Problem> ReadFlowJson(const JsonPlace& root);
void WriteFlowJson(const Problem& problem, OrderedJson& root);

} // namespace netopt

#endif
