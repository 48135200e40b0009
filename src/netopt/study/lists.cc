#include "netopt/study/lists.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/graph/generators.h"
#include "netopt/problem/catalogue.h"
#include "netopt/study/study.h"

#include <algorithm>

namespace netopt
{
namespace
{

std::vector<std::string>
SplitAtCommas(const std::string& text)
{
    std::vector<std::string> items;
    bool escaped = false;
    for (const std::string& piece : Split(text, ','))
    {
        if (escaped)
        {
            items.back().back() = ',';
            items.back() += piece;
        }
        else
        {
            items.push_back(piece.substr(std::min(piece.find_first_not_of(' '), piece.size())));
        }
        escaped = !piece.empty() && piece.back() == '\\';
    }
    return items;
}

/** Whether `piece` is a further value for the parameter that ends `item`. */
bool
ContinuesParameter(const std::string& option, const std::string& item, const std::string& piece)
{
    const std::string head = Split(piece, ':')[0];
    if (item.find(':') == std::string::npos ||
        Split(item, ':').back().find('=') == std::string::npos || head.empty())
    {
        return false;
    }
    if (option == "topology")
    {
        return IsGeneratorSpec(item) && ParseNumber(head);
    }
    const auto& kinds = ProblemKinds();
    return option == "algorithms" && std::none_of(kinds.begin(), kinds.end(), [&](auto& kind) {
               return HasAlgorithm(kind, head);
           });
}

/** "a:x=1,2:y=3,4" gives four. */
std::vector<std::string>
ExpandParameters(const std::string& item)
{
    const std::vector<std::string> words = Split(item, ':');
    std::vector<std::string> specs{words[0]};
    for (auto word = words.begin() + 1; word != words.end(); ++word)
    {
        const std::string key = word->substr(0, word->find('=') + 1);
        std::vector<std::string> longer;
        for (const std::string& spec : specs)
        {
            for (const std::string& value : Split(word->substr(key.size()), ','))
            {
                longer.push_back(spec + ":" + key + value);
            }
            if (longer.size() > MAX_STUDY_CELLS)
            {
                throw InputError(Quote(item) + " has more than the limit of " +
                                 std::to_string(MAX_STUDY_CELLS) + " combinations");
            }
        }
        specs = std::move(longer);
    }
    return specs;
}

} // namespace

std::vector<std::string>
ReadList(const std::string& option, const std::string& text)
{
    const std::vector<std::string> pieces = SplitAtCommas(text);
    std::vector<std::string> values;
    for (auto piece = pieces.begin(); piece != pieces.end();)
    {
        const auto first = piece;
        std::string item = *piece++;
        while (piece != pieces.end() && ContinuesParameter(option, item, *piece))
        {
            item += "," + *piece++;
        }
        const auto expanded = piece - first > 1 ? ExpandParameters(item) : std::vector{item};
        values.insert(values.end(), expanded.begin(), expanded.end());
    }
    return values;
}

bool
HasAlgorithm(const ProblemKind& kind, const std::string& spec)
{
    const std::string name = spec.substr(0, spec.find(':'));
    const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    return std::any_of(kind.algorithms.begin(), kind.algorithms.end(), [&](const auto& known) {
        return known.name == name || (stem != name && known.name == stem + "N");
    });
}

} // namespace netopt
