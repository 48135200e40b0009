// Internal. The error of a cell's runs, as it falls with their cost.
#ifndef NETOPT_STUDY_BANDS_H
#define NETOPT_STUDY_BANDS_H

#include "netopt/study/results.h"

namespace netopt
{

/** The costs at which to look at the runs. */
struct Probe
{
    Metric metric;
    std::vector<double> costs; //!< rising
};

/** Quartiles of the runs' errors at one cost. They are infinite where runs have blown up. */
struct BandPoint
{
    double cost = 0;
    double low = 0;
    double median = 0;
    double high = 0;
};

/**
 * One band a probe. The logarithm of a run's error is interpolated between its iterates. A run
 * that has ended keeps its last error, and one with no trace has an infinite one.
 * Throws InputError on a damaged trace.
 */
std::vector<std::vector<BandPoint>> ErrorBands(const CellRuns& cell,
                                               const std::vector<Probe>& probes);

} // namespace netopt

#endif
