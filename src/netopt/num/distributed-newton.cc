// The distributed Newton method of Wei, Ozdaglar and Jadbabaie.
#include "netopt/graph/paths.h"
#include "netopt/num/barrier.h"
#include "netopt/num/decrement-poll.h"
#include "netopt/num/num-agent.h"
#include "netopt/num/num-algorithms.h"

#include <algorithm>
#include <cmath>

namespace netopt
{
namespace
{

struct DualLoop
{
    double tolerance;
    std::uint64_t iterationsATest;
    std::uint64_t mostIterations;
    bool onlyPart; //!< no other part of the problem is still at work when this one has settled
};

class DistributedNewtonAgent : public NumAgent
{
  public:
    DistributedNewtonAgent(NumNode node,
                           std::uint16_t hops,
                           const Barrier& barrier,
                           const DualLoop& loop,
                           const PollRules& rules)
        : NumAgent(std::move(node), hops),
          m_barrier(barrier),
          m_loop(loop),
          m_poll(*this, rules),
          m_rates(Sources().size(), barrier.StartingRate()),
          m_rateSteps(Sources().size()),
          m_routeDuals(Sources().size()),
          m_duals(Capacities().size()),
          m_links(Capacities().size())
    {
    }

  private:
    struct LinkRow
    {
        double slack;
        double rowSum;   //!< of A H^-1 A', which is D + B-bar of the splitting
        double loadStep; //!< the sum of its sources' steps; the slack's step is minus this
    };

    void Start() override
    {
        BeginIteration(0);
    }

    void BeginIteration(double stepTaken)
    {
        Values state = m_rates;
        for (const double dual : m_duals)
        {
            state.push_back(dual / m_barrier.Scale());
        }
        Publish(state, stepTaken, m_dualIterations);
        m_dualLimit = m_dualIterations + m_loop.mostIterations;

        SetRateSteps();
        Values terms;
        for (std::size_t s = 0; s < m_rates.size(); ++s)
        {
            terms.insert(terms.end(),
                         {m_rates[s], InverseHessian(s) * Sources()[s].links, m_rateSteps[s]});
        }
        TellLinks(MessageType::SOURCE_TERMS, 3, terms, true, [this](const Values& sums) {
            for (std::size_t l = 0; l < m_links.size(); ++l)
            {
                const double slack = Capacities()[l] - sums[3 * l];
                m_links[l] = {slack, sums[3 * l + 1] + slack * slack, sums[3 * l + 2]};
            }
            IterateUntilTest();
        });
    }

    void IterateUntilTest()
    {
        m_testAt = std::min(m_dualIterations + m_loop.iterationsATest, m_dualLimit);
        IterateDuals();
    }

    /** Equation (13). A step must rest on what was really sent, so the last one is reliable. */
    void IterateDuals()
    {
        for (std::size_t l = 0; l < m_links.size(); ++l)
        {
            m_duals[l] += std::isnan(m_links[l].loadStep) ? 0 : Residual(l) / m_links[l].rowSum;
        }
        const bool last = ++m_dualIterations == m_testAt;
        TellSources(m_duals, last, [this, last](const Values& routeDuals) {
            m_routeDuals = routeDuals;
            SetRateSteps();
            TellLinks(MessageType::RATE_STEP, 1, m_rateSteps, last, [this, last](const auto& sums) {
                for (std::size_t l = 0; l < m_links.size(); ++l)
                {
                    m_links[l].loadStep = sums[l];
                }
                last ? Test() : IterateDuals();
            });
        });
    }

    /** One poll settles both whether the duals are good enough and, if so, the step size. */
    void Test()
    {
        double share = 0;
        double worst = 0;
        for (std::size_t s = 0; s < m_rates.size(); ++s)
        {
            share += m_rateSteps[s] * m_rateSteps[s] / InverseHessian(s);
        }
        for (std::size_t l = 0; l < m_links.size(); ++l)
        {
            share += std::pow(m_links[l].loadStep / m_links[l].slack, 2);
            worst = std::max(worst, std::abs(Residual(l)) / m_links[l].slack);
        }
        m_poll.Ask(share, worst, [this](double decrement, double residual) {
            const bool goOn = residual > m_loop.tolerance && m_dualIterations < m_dualLimit;
            goOn ? IterateUntilTest() : Step(decrement);
        });
    }

    void Step(double decrement)
    {
        if (m_loop.onlyPart && !m_barrier.Exhausted().empty())
        {
            GiveUp(m_barrier.Exhausted());
            return;
        }
        const double step = m_barrier.StepSize(decrement);
        const double factor = m_barrier.Continue(decrement);
        for (std::size_t s = 0; s < m_rates.size(); ++s)
        {
            m_rates[s] += step * m_rateSteps[s];
            m_routeDuals[s] *= factor;
        }
        for (double& dual : m_duals)
        {
            dual *= factor;
        }
        BeginIteration(step);
    }

    void SetRateSteps()
    {
        for (std::size_t s = 0; s < m_rates.size(); ++s)
        {
            m_rateSteps[s] = m_barrier.RateStep(Sources()[s].utility, m_rates[s], m_routeDuals[s]);
        }
    }

    double InverseHessian(std::size_t s) const
    {
        return m_barrier.InverseHessian(Sources()[s].utility, m_rates[s]);
    }

    /** Of the link's row of equation (7). */
    double Residual(std::size_t l) const
    {
        return m_links[l].loadStep + m_links[l].slack * (1 - m_links[l].slack * m_duals[l]);
    }

    Barrier m_barrier;
    DualLoop m_loop;
    DecrementPoll m_poll;
    Values m_rates;
    Values m_rateSteps;
    Values m_routeDuals;
    Values m_duals;
    std::vector<LinkRow> m_links;
    std::uint64_t m_dualIterations = 0;
    std::uint64_t m_testAt = 0;
    std::uint64_t m_dualLimit = 0;
};

Team
BuildDistributedNewton(const Setup& setup)
{
    RefuseAsyncAgreement(setup);
    const Settings& settings = setup.settings;
    const auto count = [&](const std::string& name, std::uint64_t automatic) {
        return settings.IsAuto(name) ? automatic : settings.Count(name, Range::AtLeast(1));
    };
    const NumProblem& problem = NumProblemOf(setup);
    NumLayout layout(problem);
    const std::uint16_t hops = layout.hops;
    const std::uint32_t radius = HopsFromFirstNodes(layout.talks);
    const Components parts = FindComponents(layout.talks);
    const auto busy = std::count_if(layout.nodes.begin(), layout.nodes.end(), [](const auto& node) {
        return !node.stops.empty();
    });

    const Barrier barrier(setup);
    const DualLoop loop{settings.Number("dual-tol", Range::Above(0)),
                        count("test-every", 4),
                        settings.Count("dual-limit", Range::AtLeast(1)),
                        parts.sizes[parts.of[problem.NodeOfSource(0)]] ==
                            static_cast<std::size_t>(busy)};
    const std::uint64_t averaging = count("consensus-rounds", 4 * std::uint64_t{radius} + 1);
    const bool exact = settings.Choice("agreement", {"exact", "consensus"}) == "exact";
    return NumTeam(std::move(layout), 3, [&](NumNode node) {
        const PollRules rules{radius, exact ? 0 : averaging, parts.sizes[parts.of[node.view.self]]};
        return std::make_unique<DistributedNewtonAgent>(std::move(node),
                                                        hops,
                                                        barrier,
                                                        loop,
                                                        rules);
    });
}

} // namespace

Algorithm
DistributedNewtonAlgorithm()
{
    std::vector<Parameter> parameters = Barrier::Parameters();
    parameters.insert(
        parameters.end(),
        {{"dual-tol", "0.1", "largest residual of the dual system, relative to a link's slack"},
         {"test-every", "auto", "dual iterations between tests"},
         {"dual-limit", "1000", "most dual iterations for one primal step"},
         {"agreement", "exact", "exact (sums over a tree) or consensus (the paper's averaging)"},
         {"consensus-rounds", "auto", "rounds of averaging; by default 4 times the radius"}});
    return {"num",
            "distributed-newton",
            "Newton's method on the barrier problem, its duals found by matrix splitting",
            parameters,
            BuildDistributedNewton};
}

} // namespace netopt
