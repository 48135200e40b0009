#include "netopt/problem/catalogue.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/flow/flow-kind.h"
#include "netopt/num/num-kind.h"
#include "netopt/routing/routing-kind.h"

#include <algorithm>

namespace netopt
{
namespace
{

std::vector<ProblemKind>&
KindTable()
{
    static std::vector<ProblemKind> kinds{FlowKind(), NumKind(), RoutingKind()};
    return kinds;
}

std::size_t
KindIndex(const std::string& name)
{
    std::vector<std::string> names;
    for (const ProblemKind& kind : KindTable())
    {
        if (kind.name == name)
        {
            return names.size();
        }
        names.push_back(kind.name);
    }
    throw InputError("kind must be one of " + Join(names, ", ") + ", not " + Quote(name));
}

/** The digits that end a name such as "add-2", or nothing. */
std::string
FamilyNumber(const std::string& name)
{
    const auto last = name.find_last_not_of("0123456789");
    return last != std::string::npos && name[last] == '-' ? name.substr(last + 1) : "";
}

const Algorithm*
FindAlgorithm(const ProblemKind& kind, const std::string& name)
{
    const std::string number = FamilyNumber(name);
    const std::string family = name.substr(0, name.size() - number.size()) + "N";
    const auto found =
        std::find_if(kind.algorithms.begin(), kind.algorithms.end(), [&](const Algorithm& known) {
            return known.name == name || (!number.empty() && known.name == family);
        });
    return found == kind.algorithms.end() ? nullptr : &*found;
}

[[noreturn]] void
RefuseAlgorithm(const ProblemKind& kind, const std::string& name)
{
    std::string message = "unknown algorithm " + Quote(name);
    for (const ProblemKind& other : KindTable())
    {
        if (FindAlgorithm(other, name) != nullptr)
        {
            message = "algorithm " + Quote(name) + " is for --kind=" + other.name;
        }
    }
    std::vector<std::string> names;
    names.reserve(kind.algorithms.size());
    for (const Algorithm& known : kind.algorithms)
    {
        names.push_back(known.name);
    }
    throw InputError(message + "; " + kind.name + " problems have " + Join(names, ", "));
}

Settings
ReadAlgorithmSettings(const Algorithm& algorithm, const std::vector<std::string>& words)
{
    std::vector<Parameter> parameters = algorithm.parameters;
    if (algorithm.name != words[0])
    {
        parameters.push_back({"N", FamilyNumber(words[0]), ""});
    }
    else if (algorithm.name.size() > 2 && algorithm.name.substr(algorithm.name.size() - 2) == "-N")
    {
        throw InputError("put a whole number in place of N");
    }
    Settings given("", algorithm.parameters); // refuses N as a parameter
    Settings settings("", parameters);
    std::for_each(words.begin() + 1, words.end(), [&](const std::string& word) {
        given.Assign(word);
        settings.Assign(word);
    });
    return settings;
}

} // namespace

const std::vector<ProblemKind>&
ProblemKinds()
{
    return KindTable();
}

const ProblemKind&
FindKind(const std::string& name)
{
    return KindTable()[KindIndex(name)];
}

void
RegisterAlgorithm(Algorithm algorithm)
{
    ProblemKind& kind = KindTable()[KindIndex(algorithm.kind)];
    if (FindAlgorithm(kind, algorithm.name) != nullptr)
    {
        throw InputError("there is already an algorithm named " + Quote(algorithm.name));
    }
    kind.algorithms.push_back(std::move(algorithm));
}

Team
BuildTeam(const Problem& problem, const std::string& spec, Delivery delivery, std::uint64_t seed)
{
    const std::vector<std::string> words = Split(spec, ':');
    const ProblemKind& kind = FindKind(problem.Kind());
    const Algorithm* algorithm = FindAlgorithm(kind, words[0]);
    if (algorithm == nullptr)
    {
        RefuseAlgorithm(kind, words[0]);
    }
    try
    {
        return algorithm->build(
            {problem, ReadAlgorithmSettings(*algorithm, words), delivery, seed});
    }
    catch (const InputError& error)
    {
        throw InputError("algorithm " + Quote(spec) + ": " + error.what());
    }
}

} // namespace netopt
