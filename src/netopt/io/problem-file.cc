#include "netopt/io/problem-file.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/io/problem-json.h"
#include "netopt/io/text-file.h"

#include <nlohmann/json.hpp>

namespace netopt
{
namespace
{

constexpr int PROBLEM_FORMAT = 1;

struct ProblemCodec
{
    std::shared_ptr<const Problem> (*read)(const JsonPlace&);
    void (*write)(const Problem&, OrderedJson&);
};

const std::map<std::string, ProblemCodec>&
ProblemCodecs()
{
    static const std::map<std::string, ProblemCodec> codecs{
        {"flow", {ReadFlowJson, WriteFlowJson}},
        {"num", {ReadNumJson, WriteNumJson}},
        {"routing", {ReadRoutingJson, WriteRoutingJson}},
    };
    return codecs;
}

} // namespace

std::shared_ptr<const Problem>
ParseProblem(const std::string& text)
{
    const JsonPlace root = ParseJson(text);
    const JsonPlace format = root.At("format");
    if (format.Number() != PROBLEM_FORMAT)
    {
        format.Refuse("this netopt reads format 1, not " + FormatShort(format.Number()));
    }
    const JsonPlace kind = root.At("kind");
    const auto codec = ProblemCodecs().find(kind.Text());
    if (codec == ProblemCodecs().end())
    {
        kind.Refuse("expected flow, num or routing, found " + Quote(kind.Text()));
    }
    return codec->second.read(root);
}

std::string
FormatProblem(const Problem& problem)
{
    OrderedJson root{{"format", PROBLEM_FORMAT}, {"kind", problem.Kind()}};
    ProblemCodecs().at(problem.Kind()).write(problem, root);
    return FormatJson(root);
}

std::shared_ptr<const Problem>
ReadProblemFile(const std::string& path)
{
    const std::string text = ReadTextFile(path);
    try
    {
        return ParseProblem(text);
    }
    catch (const InputError& error)
    {
        throw InputError(path + ": " + error.what());
    }
}

void
WriteProblemFile(const std::string& path, const Problem& problem)
{
    WriteTextFile(path, FormatProblem(problem));
}

} // namespace netopt
