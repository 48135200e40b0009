#include "netopt/graph/generators.h"
#include "netopt/problem/pose.h"
#include "support/files.h"
#include "support/runs.h"

namespace netopt::test
{
namespace
{

Progress
CostOf(ns3::NetoptScenario scenario, const std::string& algorithm, const std::string& delivery)
{
    scenario.algorithm = algorithm;
    scenario.delivery = delivery;
    const RunResult result = Record(scenario).result;
    EXPECT_EQ(result.status, Status::CONVERGED) << algorithm << ": " << result.reason;
    return result.last;
}

TEST(ChebyshevLong, NeedsAFifthOfTheRoundsAndHalfThePacketsUnderLossOnAMesh)
{
    auto scenario = CaseScenario("flow-mesh-100", "");
    const Progress lossless = CostOf(scenario, "add-chebyshev", "reliable");
    EXPECT_LE(lossless.transmissions, 100 * lossless.rounds);
    for (const char* add : {"add-0", "add-3"})
    {
        EXPECT_GE(CostOf(scenario, add, "reliable").rounds, 5 * lossless.rounds);
    }
    scenario.loss = 0.3;
    EXPECT_GE(CostOf(scenario, "add-0", "stale").transmissions,
              2 * CostOf(scenario, "add-chebyshev", "reliable").transmissions);
}

TEST(ChebyshevLong, ConvergesOnALongThinBackbone)
{
    SKIP_WITHOUT_SHARED_FOLDER();
    const Outcome outcome = RunNetopt({"run",
                                       "--topology=" + SharedPath("data/Kdl.graphml"),
                                       "--algorithm=add-chebyshev",
                                       "--transport=raw"});
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

TEST(Chebyshev, KeepsUpOnSmallDenseGraphs)
{
    for (const char* topology : {"random:10:45", "random:25:75", "random:25:150"})
    {
        for (std::uint64_t seed = 1; seed <= 3; ++seed)
        {
            const auto scenario = GeneratedScenario("flow", topology, "", seed);
            const auto rounds = CostOf(scenario, "add-chebyshev", "reliable").rounds;
            for (const char* add : {"add-0", "add-1", "add-2", "add-3"})
            {
                EXPECT_LE(4 * rounds, 5 * CostOf(scenario, add, "reliable").rounds) << topology;
            }
        }
    }
}

TEST(Chebyshev, FallsBackSafely)
{
    for (std::uint64_t seed = 1; seed <= 3; ++seed)
    {
        SCOPED_TRACE(seed);
        auto scenario = GeneratedScenario("flow", "mesh:30:degree=6", "", seed);
        CostOf(scenario, "add-chebyshev:start=1000", "reliable");
        scenario.loss = 0.3;
        CostOf(scenario, "add-chebyshev", "stale");
        CostOf(scenario, "add-chebyshev", "async");
    }
}

TEST(Chebyshev, ConvergesWhereCostsAreStronglyCurved)
{
    const Topology grid = GenerateTopology("grid:5x6");
    const ns3::NetoptScenario scenario(PoseProblem("flow", grid, {{"supply", "15"}}), "");
    CostOf(scenario, "add-chebyshev", "reliable");
}

} // namespace
} // namespace netopt::test
