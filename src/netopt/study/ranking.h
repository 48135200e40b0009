// Internal. Which algorithm wins.
#ifndef NETOPT_STUDY_RANKING_H
#define NETOPT_STUDY_RANKING_H

#include "netopt/study/results.h"
#include "netopt/study/statistics.h"

namespace netopt
{

/** The cells that differ only in algorithm and delivery, which are the user's to choose. */
struct Contest
{
    std::string label;
    std::vector<const CellRuns*> cells; //!< none is central
};

std::vector<Contest> ContestsOf(const Results& results);

struct Verdict
{
    const CellRuns* winner = nullptr;   //!< least median; none if no median is finite
    const CellRuns* runnerUp = nullptr; //!< the best of the rivals, if there are any
    double median = NAN;                //!< the winner's
    Paired lead;                        //!< the runner-up's costs against the winner's
    /** The rival that the winner beats least surely, and the test against it. */
    const CellRuns* closest = nullptr;
    std::size_t wins = 0;
    double p = 1;

    /** Whether the winner beats every rival. */
    bool IsSignificant() const;
};

/** The winner's rivals are the other algorithms, or with only one, its other deliveries. */
Verdict Judge(const Contest& contest, const Metric& metric);

} // namespace netopt

#endif
