#include "netopt/flow/flow-kind.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/flow/flow-algorithms.h"
#include "netopt/graph/paths.h"

#include <algorithm>

namespace netopt
{
namespace
{

FarPair
ChooseFlowEnds(const Topology& topology, const Settings& options)
{
    const Adjacency adjacency = Neighbours(topology);
    CheckConnected(topology, adjacency);
    const bool sourceGiven = options.IsGiven("source");
    const bool sinkGiven = options.IsGiven("sink");
    if (!sourceGiven && !sinkGiven)
    {
        return FindFarPair(adjacency);
    }
    const auto named = [&](const std::string& option) {
        return FindNode(topology, options.Text(option), "--" + option);
    };
    const NodeIndex given = named(sourceGiven ? "source" : "sink");
    const auto hops = Hops(adjacency, {given});
    const auto farthest = std::max_element(hops.begin(), hops.end()) - hops.begin();
    const NodeIndex other =
        sourceGiven && sinkGiven ? named("sink") : static_cast<NodeIndex>(farthest);
    if (other == given)
    {
        throw InputError("--source and --sink are the same node");
    }
    return sourceGiven ? FarPair{given, other, hops[other]} : FarPair{other, given, hops[other]};
}

PosedProblem
PoseFlow(const Topology& topology, const Settings& options, std::uint64_t /* seed */)
{
    const FarPair ends = ChooseFlowEnds(topology, options);
    const double supply = options.Number("supply", Range::Above(0));
    Values supplies(topology.names.size());
    supplies[ends.first] = supply;
    supplies[ends.second] = -supply;

    const std::string cost = options.Choice("cost", {"cosh", "quadratic"});
    std::vector<std::shared_ptr<const Cost>> costs;
    if (cost == "quadratic")
    {
        costs.assign(topology.links.size(), std::make_shared<QuadraticCost>());
    }
    return {std::make_shared<FlowProblem>(topology, supplies, costs),
            "a supply of " + FormatShort(supply) + " from " + Quote(topology.names[ends.first]) +
                " to " + Quote(topology.names[ends.second]) + ", " + std::to_string(ends.hops) +
                (ends.hops == 1 ? " hop" : " hops") + " apart, with " + cost + " costs"};
}

std::vector<std::string>
FlowStateNames(const Problem& /* problem */, NodeIndex /* node */)
{
    return {"price"};
}

} // namespace

ProblemKind
FlowKind()
{
    return {"flow",
            1e-8,
            "add-2",
            "mesh:25",
            2000,
            {{"source", "auto", "node that supplies the flow; by default far from the sink"},
             {"sink", "auto", "node that takes the flow; by default far from the source"},
             {"supply", "1", "amount of flow"},
             {"cost", "cosh", "cost of every link: cosh or quadratic"}},
            PoseFlow,
            nullptr,
            FlowStateNames,
            {
                GradientAlgorithm(),
                AddAlgorithm(),
                ChebyshevAlgorithm(),
                ConsensusNewtonAlgorithm(),
                FlowNewtonAlgorithm(),
            }};
}

} // namespace netopt
