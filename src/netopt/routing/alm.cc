// The central baseline: the method of multipliers, the paper's Algorithm 1.
#include "netopt/routing/local-problem.h"
#include "netopt/routing/routing-algorithms.h"

#include <algorithm>
#include <cmath>

namespace netopt
{
namespace
{

/** Minimises the augmented Lagrangian one source at a time, each of them exactly. */
class MethodOfMultipliers : public CentralMethod
{
  public:
    MethodOfMultipliers(const RoutingProblem& problem, double rho)
        : m_problem(problem),
          m_rho(rho),
          m_prices(problem.Roles().size())
    {
        for (NodeIndex node = 0; node < m_prices.size(); ++node)
        {
            if (!problem.Roles()[node].sink)
            {
                const LocalProblem local(RoutingNodeOf(problem, node), rho);
                m_sources.push_back({node, local, local.Start()});
            }
        }
        ShowChoices();
    }

    std::string Advance() override
    {
        constexpr int MOST_SWEEPS = 100'000;
        m_excesses = m_problem.Excesses(states);
        for (int sweep = 0; sweep < MOST_SWEEPS; ++sweep)
        {
            ++innerIterations;
            if (Sweep())
            {
                for (const Source& source : m_sources)
                {
                    m_prices[source.node] += m_rho * m_excesses[source.node]; // equation 6
                }
                step = m_rho;
                ShowChoices();
                return "";
            }
        }
        return "the augmented Lagrangian was not at its minimum after " +
               std::to_string(MOST_SWEEPS) + " sweeps; try a smaller rho";
    }

  private:
    struct Source
    {
        NodeIndex node;
        LocalProblem local;
        RoutingChoice choice;
    };

    /** Returns whether all moves were negligible beside the residuals. */
    bool Sweep()
    {
        double move = 0;
        double residual = 0;
        for (Source& source : m_sources)
        {
            move = std::max(move, Improve(source));
            residual = std::max(residual, std::abs(m_excesses[source.node]));
        }
        return move <= 1e-5 * residual + 1e-11;
    }

    double Improve(Source& source)
    {
        const auto pressureAt = [this](NodeIndex at) {
            return m_prices[at] + m_rho * m_excesses[at];
        };
        const auto& neighbours = m_problem.Neighbourhoods()[source.node];
        m_pressures.clear();
        for (const Neighbour& neighbour : neighbours)
        {
            m_pressures.push_back(pressureAt(neighbour.node));
        }
        RoutingChoice& choice = source.choice;
        const auto& best = source.local.Minimise(choice, pressureAt(source.node), m_pressures);
        m_excesses[source.node] += source.local.NetOutflow(choice) - source.local.NetOutflow(best);
        for (std::size_t slot = 0; slot < neighbours.size(); ++slot)
        {
            const double change = best.probabilities[slot] - choice.probabilities[slot];
            m_excesses[neighbours[slot].node] += neighbours[slot].outReliability * change;
        }
        const double move = source.local.Distance(best, choice);
        choice = best;
        return move;
    }

    void ShowChoices()
    {
        states.resize(m_prices.size());
        for (const Source& source : m_sources)
        {
            states[source.node] = RoutingProblem::StateOf(m_prices[source.node], source.choice);
        }
    }

    const RoutingProblem& m_problem;
    double m_rho;
    Values m_prices;
    Values m_excesses; //!< by node; a sink's means nothing
    Values m_pressures;
    std::vector<Source> m_sources;
};

Team
BuildAlm(const Setup& setup)
{
    return {{}, std::make_unique<MethodOfMultipliers>(RoutingProblemOf(setup), ReadRho(setup))};
}

} // namespace

Algorithm
AlmAlgorithm()
{
    return {"routing",
            "alm",
            "the method of multipliers (central)",
            {RhoParameter("20")},
            BuildAlm};
}

} // namespace netopt
