#include "command.h"

#include "netopt/problem/catalogue.h"

#include <iomanip>
#include <iostream>

namespace netopt::cli
{
namespace
{

void
PrintKind(const ProblemKind& kind)
{
    std::cout << "--kind=" << kind.name << " (by default " << kind.defaultAlgorithm << " on "
              << kind.defaultTopology << ")\n";
    for (const Algorithm& algorithm : kind.algorithms)
    {
        std::cout << "  " << algorithm.name << ": " << algorithm.summary << "\n";
        for (const Parameter& parameter : algorithm.parameters)
        {
            std::cout << "      " << std::left << std::setw(20)
                      << parameter.name + "=" + parameter.byDefault << " " << parameter.help
                      << "\n";
        }
    }
    std::cout << "\n";
}

ExitStatus
ExecuteList(const Arguments& arguments)
{
    for (const ProblemKind& kind : ProblemKinds())
    {
        if (!arguments.flags.IsGiven("kind") || &kind == &FindKind(arguments.flags.Text("kind")))
        {
            PrintKind(kind);
        }
    }
    std::cout << "Give parameters after the name, as in --algorithm=add-2:lazy=0:search=local\n";
    return DONE;
}

} // namespace

Command
ListCommand()
{
    return {"list",
            "",
            "Shows the algorithms, with their parameters and defaults.",
            {"--kind=flow"},
            {{"kind", "", "only those for flow, num or routing"}},
            ExecuteList};
}

} // namespace netopt::cli
