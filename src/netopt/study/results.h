// Internal. What the runs in a folder gave.
#ifndef NETOPT_STUDY_RESULTS_H
#define NETOPT_STUDY_RESULTS_H

#include "netopt/io/json-place.h"
#include "netopt/study/study.h"

#include <array>
#include <functional>
#include <string_view>

namespace netopt
{

/** A way to count what a run cost. */
struct Metric
{
    const char* key; //!< in result.json and trace.csv
    const char* label;
    bool ofPackets; //!< a central baseline has none
};

constexpr Metric TIME{"time_s", "simulated time (s)", true};
constexpr Metric ROUNDS{"rounds", "rounds", true};
constexpr Metric TRANSMISSIONS{"transmissions", "transmissions", true};
constexpr Metric BYTES{"bytes", "bytes", true};
constexpr Metric ITERATIONS{"iterations", "iterations", false};
inline constexpr std::array METRICS{TIME, ROUNDS, TRANSMISSIONS, BYTES, ITERATIONS};

/** The numbers that are taken from result.json. */
inline constexpr std::array RUN_FIGURES{"iterations",
                                        "inner_iterations",
                                        "rounds",
                                        "time_s",
                                        "transmissions",
                                        "deliveries",
                                        "bytes",
                                        "lost_share",
                                        "rejected",
                                        "objective",
                                        "reference_objective",
                                        "residual",
                                        "error",
                                        "tol"};

/** Those of result.json, then "failed" for a run that crashed and "missing" for one not yet made.
 */
inline constexpr std::array RUN_STATUSES{"converged", "diverged", "limit", "failed", "missing"};

struct RunRecord
{
    std::uint64_t run = 0;
    std::string folder;
    std::string status = "missing";
    std::string reason;
    bool central = false;
    std::array<double, RUN_FIGURES.size()> figures{};

    /** NaN if the run has no such figure. */
    double Figure(std::string_view key) const;
    bool Converged() const;
    bool HasFiles() const;
};

struct CellRuns
{
    Cell cell;
    std::vector<RunRecord> runs; //!< one a replication
    bool central = false;

    std::size_t Count(const std::string& status) const;
    /** Infinite for a run that did not converge. Empty if the metric does not apply. */
    std::vector<double> Costs(const Metric& metric) const;
    /** The algorithm, marked if it is central. */
    std::string Name() const;
};

/** The cells that have the same options, in the order of the algorithms. */
using Setting = std::vector<CellRuns>;

struct Results
{
    std::string folder;
    Study study;
    bool singleRun = false;        //!< the folder is one that `run` wrote
    std::vector<Setting> settings; //!< without the cells that were left out
    std::size_t unstarted = 0;     //!< the last replications, of which no run has ended

    std::size_t Count(const std::string& status) const;
    std::size_t RunCount() const;
};

/** The JSON of a run's file goes to `use`. Throws InputError, naming the file. */
void WithRunFile(const std::string& path, const std::function<void(const JsonPlace&)>& use);

/** From the folder of a study, or of a single run. Throws InputError. */
Results LoadResults(const std::string& folder);

/** What ratios refer to: the first algorithm that sends packets, or else the first. */
const CellRuns& BaselineOf(const Setting& setting);

} // namespace netopt

#endif
