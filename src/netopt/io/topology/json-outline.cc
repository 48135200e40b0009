#include "netopt/io/topology/json-outline.h"

#include "netopt/base/limits.h"
#include "netopt/io/topology/scan.h"

namespace netopt
{
namespace
{

/** The place of the quote that closes the string which opens at `at`, or the end of the text. */
std::size_t
ClosingQuote(std::string_view text, std::size_t at)
{
    for (++at; at < text.size() && text[at] != '"'; ++at)
    {
        at += text[at] == '\\' ? 1 : 0;
    }
    return std::min(at, text.size());
}

/** Python writes NaN and Infinity, which JSON does not have. Here they become null. */
std::string
WithoutPythonWords(std::string_view text)
{
    std::string mended;
    std::size_t copied = 0;
    for (std::size_t at = 0; at < text.size(); ++at)
    {
        for (const std::string_view word : {"NaN", "Infinity", "-Infinity"})
        {
            if (at >= copied && StartsWith(text.substr(at), word))
            {
                mended.append(text.substr(copied, at - copied)).append("null");
                copied = at + word.size();
            }
        }
        at = text[at] == '"' ? ClosingQuote(text, at) : at;
    }
    return mended.append(text.substr(copied));
}

} // namespace

JsonOutline::JsonOutline(std::string_view text)
    : m_text(text)
{
    m_root = ParsePart(CutItems());
    if (!m_root.is_object())
    {
        throw InputError("its JSON is not an object with lists of nodes and links");
    }
}

const Json&
JsonOutline::Root() const
{
    return m_root;
}

bool
JsonOutline::Has(const std::string& key) const
{
    return m_root.contains(key) && !m_root[key].is_null();
}

std::vector<std::string_view>
JsonOutline::ItemTexts(const std::string& key) const
{
    std::vector<std::string_view> texts;
    if (!Has(key))
    {
        return texts;
    }
    if (!m_root[key].is_array())
    {
        JsonPlace(m_root).At(key).Refuse("expected a list");
    }
    for (const Json& number : m_root[key])
    {
        texts.push_back(m_items.at(number.get<std::size_t>()));
    }
    return texts;
}

void
JsonOutline::ForEachItem(const std::string& key,
                         const std::function<void(const Json&)>& visit) const
{
    std::size_t index = 0;
    for (const std::string_view text : ItemTexts(key))
    {
        try
        {
            const Json item = ParsePart(text);
            if (!item.is_object())
            {
                throw InputError("expected an object");
            }
            visit(item);
        }
        catch (const InputError& error)
        {
            throw InputError(key + "[" + std::to_string(index) + "]: " + error.what());
        }
        ++index;
    }
}

Json
JsonOutline::FirstItem(const std::string& key) const
{
    const bool any = Has(key) && m_root[key].is_array() && !m_root[key].empty();
    return any ? ParsePart(m_items.at(m_root[key][0].get<std::size_t>())) : Json();
}

/** Follows only strings and brackets: the parser judges the rest, in the outline or the item. */
std::string
JsonOutline::CutItems()
{
    std::string outline;
    std::size_t copied = 0;
    std::size_t depth = 0;
    bool inList = false;
    for (std::size_t at = 0; at < m_text.size(); ++at)
    {
        const char mark = m_text[at];
        if (mark == '"')
        {
            at = ClosingQuote(m_text, at);
        }
        else if (mark == '{' || mark == '[')
        {
            CheckNesting(++depth);
            if (depth == 2 && mark == '[')
            {
                inList = true;
                outline += m_text.substr(copied, at + 1 - copied);
                copied = at + 1;
            }
        }
        else if (mark == ',' || mark == '}' || mark == ']')
        {
            if (inList && depth == 2)
            {
                const std::string_view item = Trim(m_text.substr(copied, at - copied));
                CheckLimit(m_items.size() + 1, MAX_NODES + 2 * MAX_LINKS, "items in its lists");
                outline += (item.empty() ? "" : std::to_string(m_items.size())) + mark;
                m_items.push_back(item);
                copied = at + 1;
                inList = mark == ',';
            }
            depth -= mark != ',' && depth > 0 ? 1 : 0;
        }
    }
    return outline.append(m_text.substr(copied));
}

Json
JsonOutline::ParsePart(std::string_view part) const
{
    try
    {
        const bool plain = part.find("NaN") == NOWHERE && part.find("Infinity") == NOWHERE;
        return plain ? ParseJson(part) : ParseJson(WithoutPythonWords(part));
    }
    catch (const InputError&)
    {
        // For the line and column in the file, and not in the part.
        CheckJsonSyntax(WithoutPythonWords(m_text));
        throw;
    }
}

} // namespace netopt
