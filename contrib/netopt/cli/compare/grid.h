// From the arguments of `compare` to a study that is known to run.
#ifndef NETOPT_CLI_COMPARE_GRID_H
#define NETOPT_CLI_COMPARE_GRID_H

#include "../command.h"

#include "netopt/study/study.h"

namespace netopt::cli
{

/** The flags of `run` that a study passes on. */
std::vector<Parameter> GridFlags();

/** Those of them that were given, and ns-3's settings. */
Options GivenOptions(const Arguments& arguments);

struct StudyPlan
{
    Study study;
    std::map<std::string, std::string> sources; //!< where each of Study::inputs is now
    std::string folder;
    std::vector<std::string> notes; //!< what was merged, dropped or assumed in the files
};

/** Checks every cell as `run` would, and writes nothing. Throws InputError. */
StudyPlan PlanStudy(const Arguments& arguments);

} // namespace netopt::cli

#endif
