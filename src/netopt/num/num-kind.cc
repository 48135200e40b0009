#include "netopt/num/num-kind.h"

#include "netopt/num/num-algorithms.h"
#include "netopt/num/num-pose.h"

namespace netopt
{
namespace
{

std::vector<std::string>
NumStateNames(const Problem& problem, NodeIndex node)
{
    const auto& num = dynamic_cast<const NumProblem&>(problem);
    std::vector<std::string> names;
    for (const std::size_t s : num.SourcesAt(node))
    {
        names.push_back("rate " + num.Sources()[s].id);
    }
    for (const std::size_t l : num.LinksAt(node))
    {
        names.push_back("price " + num.Links()[l].id);
    }
    return names;
}

} // namespace

ProblemKind
NumKind()
{
    return {"num",
            1e-3,
            "distributed-newton",
            "mesh:25",
            20'000,
            {{"capacity", "auto", "of links that have none; by default the others' median, or 1"},
             {"sources", "auto", "number of random sources; by default the demands, or one a node"},
             {"reach", "200", "a random source sends to one of this many nearest nodes"},
             {"alpha", "1", "fairness of all utilities; 1 is the logarithm"},
             {"weights", "equal", "of the utilities: equal, or demand for the file's values"}},
            PoseNum,
            GenerateRoutes,
            NumStateNames,
            {
                SubgradientAlgorithm(),
                ScaledGradientAlgorithm(),
                DistributedNewtonAlgorithm(),
                NumNewtonAlgorithm(),
            }};
}

} // namespace netopt
