// Internal. What the rest of the program needs to know of one kind of problem.
#ifndef NETOPT_PROBLEM_PROBLEM_KIND_H
#define NETOPT_PROBLEM_PROBLEM_KIND_H

#include "netopt/problem/algorithm.h"

namespace netopt
{

/** A problem that was made up for a bare topology, and a line on what was chosen. */
struct PosedProblem
{
    std::shared_ptr<const Problem> problem;
    std::string choices;
};

struct ProblemKind
{
    std::string name;
    double defaultTolerance;
    std::string defaultAlgorithm;
    std::string defaultTopology;
    /** Iterations without a new least error after which a run is taken to be stuck. */
    std::uint64_t stallIterations;
    /** Each becomes a command-line flag, whose name no other kind uses. */
    std::vector<Parameter> options;
    PosedProblem (*pose)(const Topology& topology, const Settings& options, std::uint64_t seed);
    /** For a generator of this kind alone: null, or giving no problem, if `spec` is not one. */
    PosedProblem (*generate)(const std::string& spec, const Settings& options, std::uint64_t seed);
    /** Names the values of a node's Iterate::state, for the history file. */
    std::vector<std::string> (*stateNames)(const Problem& problem, NodeIndex node);
    std::vector<Algorithm> algorithms;
};

} // namespace netopt

#endif
