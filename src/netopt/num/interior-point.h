// Internal. The central solver for utility maximization.
#ifndef NETOPT_NUM_INTERIOR_POINT_H
#define NETOPT_NUM_INTERIOR_POINT_H

#include "netopt/num/num-problem.h"

namespace netopt
{

struct NumOptimum
{
    Values rates; //!< within all capacities
    Values prices;
    double gap = 0; //!< the dual value of the prices, less the utility of the rates
};

/** Throws InputError if the optimum cannot be certified. */
NumOptimum SolveNum(const NumProblem& problem);

} // namespace netopt

#endif
