#include "netopt/study/report/report.h"

#include "../command.h"

#include "netopt/base/error.h"
#include "netopt/study/processes.h"

#include <iostream>

namespace netopt::cli
{
namespace
{

ExitStatus
ExecuteReport(const Arguments& arguments)
{
    if (arguments.operands.empty())
    {
        throw InputError("report needs the folder of a study or a run; see netopt report --help");
    }
    return WriteReport(arguments.operands[0], UsableCores(), std::cout) ? DONE : NOT_CONVERGED;
}

} // namespace

Command
ReportCommand()
{
    return {"report",
            "FOLDER",
            "Writes the table and the report for the runs in a folder.",
            {"out/study", "out/run"},
            {},
            ExecuteReport};
}

} // namespace netopt::cli
