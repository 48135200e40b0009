#include "input.h"

#include "ns3-settings.h"

#include "netopt/agent/catalogue.h"
#include "netopt/base/error.h"
#include "netopt/graph/generators.h"
#include "netopt/io/problem-file.h"
#include "netopt/io/topology-file.h"

#include "ns3/netopt-helper.h"

namespace netopt::cli
{
namespace
{

void
RefuseGiven(const Settings& flags, const std::vector<Parameter>& unwanted, const std::string& why)
{
    for (const Parameter& flag : unwanted)
    {
        if (flags.IsGiven(flag.name))
        {
            throw InputError("--" + flag.name + " " + why);
        }
    }
}

Input
LoadProblemFile(const Settings& flags)
{
    const std::string why = "does not go with --problem, which settles it";
    RefuseGiven(flags, {{"topology", "", ""}}, why);
    for (const ProblemKind& kind : ProblemKinds())
    {
        RefuseGiven(flags, kind.options, why);
    }
    const std::string& path = flags.Text("problem");
    const auto problem = ReadProblemFile(path);
    if (flags.IsGiven("kind") && FindKind(flags.Text("kind")).name != problem->Kind())
    {
        throw InputError(path + ": it holds a " + problem->Kind() + " problem, but --kind is " +
                         flags.Text("kind"));
    }
    return {problem, path, {}};
}

Input
PoseOnTopology(const Settings& flags)
{
    const ProblemKind& kind = FindKind(flags.Text("kind"));
    for (const ProblemKind& other : ProblemKinds())
    {
        if (other.name != kind.name)
        {
            RefuseGiven(flags, other.options, "is for --kind=" + other.name);
        }
    }
    const std::uint64_t seed = ns3::NetoptHelper::GetSeed();
    Input input;
    input.origin = flags.IsGiven("topology") ? flags.Text("topology") : kind.defaultTopology;
    PosedProblem posed;
    if (kind.generate != nullptr)
    {
        posed = kind.generate(input.origin, flags, seed);
    }
    if (!posed.problem && !IsGeneratorSpec(input.origin))
    {
        posed = kind.pose(ReadTopologyFile(input.origin).topology, flags, seed);
    }
    if (!posed.problem)
    {
        posed = kind.pose(GenerateTopology(input.origin, seed), flags, seed);
    }
    input.problem = posed.problem;
    input.notes.push_back("chose " + posed.choices);
    return input;
}

} // namespace

std::vector<Parameter>
InputFlags()
{
    std::vector<Parameter> flags{
        {"problem", "", "a problem file"},
        {"kind", "flow", "the problem to pose on a topology: flow, num or routing"},
        {"topology", "", "a file, random:NODES:EDGES, mesh:NODES, grid:RxC or ring:NODES"}};
    for (const ProblemKind& kind : ProblemKinds())
    {
        for (const Parameter& option : kind.options)
        {
            flags.push_back({option.name, option.byDefault, kind.name + ": " + option.help});
        }
    }
    return Concatenate({flags, SeedFlags()});
}

Input
LoadInput(const Arguments& arguments)
{
    ApplyNs3Settings(arguments);
    const Settings& flags = arguments.flags;
    return flags.IsGiven("problem") ? LoadProblemFile(flags) : PoseOnTopology(flags);
}

std::string
Describe(const Input& input)
{
    const Topology& network = input.problem->Network();
    std::string text = "problem     " + input.problem->Kind() + " on " + input.origin + ": " +
                       std::to_string(network.names.size()) + " nodes, " +
                       std::to_string(network.links.size()) + " links\n";
    for (const std::string& note : input.notes)
    {
        text += "            " + note + "\n";
    }
    return text;
}

} // namespace netopt::cli
