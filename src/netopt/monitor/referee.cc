#include "netopt/monitor/referee.h"

#include "netopt/base/text.h"
#include "netopt/problem/catalogue.h"

#include <cmath>
#include <utility>

namespace netopt
{

Referee::Referee(const Problem& problem, StopRules rules)
    : m_problem(problem),
      m_rules(rules)
{
    const ProblemKind& kind = FindKind(problem.Kind());
    m_rules.tolerance = rules.tolerance > 0 ? rules.tolerance : kind.defaultTolerance;
    m_rules.stallIterations =
        rules.stallIterations > 0 ? rules.stallIterations : kind.stallIterations;
    m_result.last.quality = {NAN, NAN, NAN};
    m_result.tolerance = m_rules.tolerance;
    m_result.referenceObjective = problem.Optimum().objective;
}

void
Referee::Judge(const States& states, Progress& progress)
{
    constexpr double RUNAWAY = 1e15;
    progress.quality = m_problem.Measure(states);
    m_result.last = progress;
    m_judged = true;
    const double error = progress.quality.error;
    if (progress.iteration == 0)
    {
        m_firstError = error;
    }
    // A rate at its cap holds the error still, however far its price has yet to climb.
    if (MovesOnPlateau(states, error) || progress.iteration == 0 || error < m_leastError)
    {
        m_leastError = progress.iteration == 0 ? error : std::min(error, m_leastError);
        m_leastAt = progress.iteration;
        m_leastAtRound = progress.rounds;
    }

    // A long run earns a long wait, since slow methods also have long plateaus.
    const std::uint64_t waited = progress.iteration - m_leastAt;
    // An iteration with an inner loop can take thousands of rounds, so those count as well.
    const bool lostItsWay = error > m_firstError && waited >= 5 &&
                            (progress.rounds - m_leastAtRound) / 20 >= m_rules.stallIterations;
    if (error <= m_rules.tolerance)
    {
        Conclude(Status::CONVERGED, "");
    }
    else if (!std::isfinite(error))
    {
        Conclude(Status::DIVERGED, "the iterates are no longer finite");
    }
    else if (error > RUNAWAY * std::max(m_firstError, 1.0))
    {
        Conclude(Status::DIVERGED, "the error grew to " + FormatShort(error));
    }
    else if (lostItsWay || waited >= std::max(m_rules.stallIterations, m_leastAt))
    {
        Conclude(error > m_firstError ? Status::DIVERGED : Status::LIMIT,
                 "the error has not fallen below " + FormatShort(m_leastError) + " in " +
                     std::to_string(waited) +
                     " iterations (ns3::NetoptMonitor::StallIterations sets the wait)");
    }
    else if (progress.iteration >= m_rules.maxIterations)
    {
        End("it reached the limit of " + std::to_string(m_rules.maxIterations) + " iterations");
    }
}

bool
Referee::MovesOnPlateau(const States& states, double error)
{
    constexpr std::uint64_t LONG = 100;
    m_plateauLength = error == std::exchange(m_plateauError, error) ? m_plateauLength + 1 : 0;
    if (m_plateauLength == 0 || m_plateauLength % LONG != 0)
    {
        return false;
    }
    return std::exchange(m_plateauStates, states) != states && m_plateauLength > LONG;
}

void
Referee::End(const std::string& reason)
{
    Conclude(Status::LIMIT, reason);
}

void
Referee::Conclude(Status status, const std::string& reason)
{
    if (!m_over)
    {
        m_over = true;
        m_result.status = status;
        m_result.reason = reason;
    }
}

bool
Referee::IsOver() const
{
    return m_over;
}

RunResult
Referee::Result(const States& states) const
{
    RunResult result = m_result;
    if (m_judged)
    {
        result.solution = m_problem.Assemble(states);
    }
    return result;
}

} // namespace netopt
