#include "netopt/problem/pose.h"

#include "netopt/base/error.h"
#include "netopt/problem/catalogue.h"

namespace netopt
{

PosedProblem
Pose(const ProblemKind& kind, const Topology& topology, const Settings& options, std::uint64_t seed)
{
    if (!kind.pose)
    {
        throw InputError(kind.name + " problems cannot be posed on a bare topology");
    }
    return kind.pose(topology, options, seed);
}

std::shared_ptr<const Problem>
PoseProblem(const std::string& kind,
            const Topology& topology,
            const std::map<std::string, std::string>& options,
            std::uint64_t seed)
{
    const ProblemKind& found = FindKind(kind);
    Settings settings(kind + " option ", found.options);
    for (const auto& [name, value] : options)
    {
        settings.Set(name, value);
    }
    CheckTopology(topology);
    if (topology.links.empty())
    {
        throw InputError("the network has no links");
    }
    return Pose(found, topology, settings, seed).problem;
}

} // namespace netopt
