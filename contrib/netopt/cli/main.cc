#include "command.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"

#include <algorithm>
#include <iomanip>
#include <iostream>

namespace netopt::cli
{
namespace
{

std::vector<Command>
AllCommands()
{
    return {CompareCommand(),
            RunCommand(),
            ReportCommand(),
            SolveCommand(),
            InspectCommand(),
            ListCommand()};
}

void
PrintOverview(std::ostream& out)
{
    out << "netopt runs distributed optimization in real packets over lossy links.\n\n"
           "Usage: netopt COMMAND [OPTIONS]\n\nCommands:\n";
    for (const Command& command : AllCommands())
    {
        out << "  " << std::left << std::setw(9) << command.name << command.summary << "\n";
    }
    out << "\nExamples:\n";
    for (const Command& command : AllCommands())
    {
        out << "  netopt " << command.name << " " << command.examples.front() << "\n";
    }
    out << "\nnetopt COMMAND --help shows the options.\n"
           "Exit status: 0 done, 1 a run did not converge, 2 bad input or usage.\n";
}

bool
AsksForHelp(const std::string& word)
{
    return word == "--help" || word == "-h";
}

ExitStatus
Dispatch(const std::vector<std::string>& words)
{
    if (words.empty() || AsksForHelp(words[0]) || words[0] == "help")
    {
        PrintOverview(words.empty() ? std::cerr : std::cout);
        return words.empty() ? BAD_INPUT : DONE;
    }
    if (words[0] == "--version")
    {
        std::cout << "netopt " NETOPT_VERSION " on ns-" NETOPT_NS3_VERSION "\n";
        return DONE;
    }
    for (const Command& command : AllCommands())
    {
        if (command.name != words[0])
        {
            continue;
        }
        if (std::any_of(words.begin(), words.end(), AsksForHelp))
        {
            std::cout << HelpFor(command);
            return DONE;
        }
        return command.execute(ParseArguments(command, {words.begin() + 1, words.end()}));
    }
    throw InputError("unknown command " + Quote(words[0]) + "; see netopt --help");
}

} // namespace
} // namespace netopt::cli

int
main(int argc, char* argv[])
{
    try
    {
        const auto status = netopt::cli::Dispatch({argv + 1, argv + argc});
        if (!std::cout.flush())
        {
            throw netopt::InputError("cannot write to standard output");
        }
        return status;
    }
    catch (const std::bad_alloc&)
    {
        std::cerr << "netopt: out of memory\n";
    }
    catch (const std::exception& error)
    {
        std::cerr << "netopt: " << error.what() << "\n";
    }
    return netopt::cli::BAD_INPUT;
}
