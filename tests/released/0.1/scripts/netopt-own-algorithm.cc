// An algorithm and a cost function of your own, compared with add-1 under loss.
#include "ns3/command-line.h"
#include "ns3/netopt-module.h"

#include <iostream>

/** x^2 / 2 + x^4 / 4 */
class QuarticCost : public netopt::Cost
{
    double Value(double x) const override
    {
        return x * x / 2 + x * x * x * x / 4;
    }

    double Slope(double x) const override
    {
        return x + x * x * x;
    }

    double Curvature(double x) const override
    {
        return 1 + 3 * x * x;
    }

    double LeastCurvature() const override
    {
        return 1;
    }
};

/** The gradient scaled by the Hessian's diagonal, plus a share of the last move. */
class HeavyBall : public netopt::FlowAgent
{
  public:
    HeavyBall(netopt::FlowNode node, double momentum)
        : FlowAgent(std::move(node)),
          m_momentum(momentum)
    {
    }

  private:
    // Runs after each exchange of prices with the neighbours.
    void Update() override
    {
        m_direction = m_momentum * m_direction - Gradient() / Diagonal();
        Move(0.5, m_direction);
    }

    double m_momentum;
    double m_direction = 0;
};

static netopt::Team
BuildHeavyBall(const netopt::Setup& setup)
{
    const double momentum = setup.settings.Number("momentum", netopt::Range::Closed(0, 1));
    return netopt::FlowTeam<HeavyBall>(setup, momentum);
}

int
main(int argc, char* argv[])
{
    std::string own = "heavy-ball";
    double loss = 0.3;
    ns3::CommandLine cmd(__FILE__);
    cmd.AddValue("algorithm", "heavy-ball[:momentum=M]", own);
    cmd.AddValue("loss", "Share of packets that a link loses", loss);
    cmd.Parse(argc, argv);

    netopt::RegisterAlgorithm({"flow",
                               "heavy-ball",
                               "scaled gradient descent with momentum",
                               {{"momentum", "0.5", "share of the last move that is kept"}},
                               BuildHeavyBall});

    const netopt::Topology grid = netopt::GenerateTopology("grid:4x4");
    netopt::Values supplies(grid.names.size());
    supplies.front() = 1;
    supplies.back() = -1;
    const std::vector<std::shared_ptr<const netopt::Cost>> costs(grid.links.size(),
                                                                 std::make_shared<QuarticCost>());
    const auto problem = std::make_shared<netopt::FlowProblem>(grid, supplies, costs);

    bool converged = true;
    for (const std::string& algorithm : {own, std::string("add-1")})
    {
        ns3::NetoptScenario scenario(problem, algorithm);
        scenario.delivery = "stale";
        scenario.loss = loss;
        const netopt::RunResult result = scenario.Run();
        std::cout << algorithm << "\n" << result << "\n";
        converged = converged && result.status == netopt::Status::CONVERGED;
    }
    return converged ? 0 : 1;
}
