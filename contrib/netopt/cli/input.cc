#include "input.h"

#include "ns3-settings.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/graph/generators.h"
#include "netopt/io/problem-file.h"
#include "netopt/problem/catalogue.h"

#include "ns3/netopt-helper.h"

#include <filesystem>

namespace netopt::cli
{
namespace
{

constexpr const char* GENERATORS = "random:NODES:EDGES, mesh:NODES, grid:RxC or ring:NODES";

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
    RefuseGiven(flags, TopologyFileFlags(), why);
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

Topology
LoadTopology(const Settings& flags, std::uint64_t seed, Input& input)
{
    const std::string& spec = input.origin;
    if (IsGeneratorSpec(spec))
    {
        RefuseGiven(flags, {{"min-reliability", "", ""}}, "is for a network file");
        return GenerateTopology(spec, seed);
    }
    std::error_code error;
    if (spec.find('/') == std::string::npos && !std::filesystem::exists(spec, error) && !error)
    {
        throw InputError("topology " + Quote(spec) + ": there is no such file; expected a file, " +
                         GENERATORS);
    }
    TopologyFile file = ReadTopologyFile(spec, TopologyOptionsFrom(flags));
    input.notes = std::move(file.notes);
    return std::move(file.topology);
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
    if (!posed.problem)
    {
        posed = kind.pose(LoadTopology(flags, seed, input), flags, seed);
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
        {"topology", "", std::string("a file, ") + GENERATORS}};
    for (const ProblemKind& kind : ProblemKinds())
    {
        for (const Parameter& option : kind.options)
        {
            flags.push_back({option.name, option.byDefault, kind.name + ": " + option.help});
        }
    }
    return Concatenate({flags, TopologyFileFlags(), SeedFlags()});
}

std::vector<Parameter>
TopologyFileFlags()
{
    return {{"min-reliability",
             FormatExact(TopologyOptions().minReliability),
             "a file's link is usable if it is this reliable both ways"},
            {"largest-component", "off", "keep only the largest connected part of a file"}};
}

TopologyOptions
TopologyOptionsFrom(const Settings& flags)
{
    return {flags.Number("min-reliability", Range::Closed(0, 1)),
            flags.Switch("largest-component")};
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
