// Internal. Decides from its iterates when a run is over.
#ifndef NETOPT_MONITOR_REFEREE_H
#define NETOPT_MONITOR_REFEREE_H

#include "netopt/monitor/result.h"

namespace netopt
{

/** Zero stands for the default of the kind of problem. */
struct StopRules
{
    double tolerance = 0;
    std::uint64_t maxIterations = 100'000;
    std::uint64_t stallIterations = 0;
};

class Referee
{
  public:
    /** Solves the problem centrally, for reference. `problem` must outlive the referee. */
    Referee(const Problem& problem, StopRules rules);

    /** Measures the next iterate, filling in `progress.quality`, and may end the run. */
    void Judge(const States& states, Progress& progress);

    /** Ends the run with the status LIMIT, unless it is over already. */
    void End(const std::string& reason);

    bool IsOver() const;

    /** `states` is the iterate last judged. */
    RunResult Result(const States& states) const;

  private:
    /** Whether the iterates have long been moving at exactly one error. Takes each iterate once. */
    bool MovesOnPlateau(const States& states, double error);
    void Conclude(Status status, const std::string& reason);

    const Problem& m_problem;
    StopRules m_rules;
    RunResult m_result;
    bool m_judged = false;
    bool m_over = false;
    double m_firstError = 0;
    double m_leastError = 0;
    std::uint64_t m_leastAt = 0;
    std::uint64_t m_leastAtRound = 0;
    double m_plateauError = 0;
    std::uint64_t m_plateauLength = 0;
    States m_plateauStates;
};

} // namespace netopt

#endif
