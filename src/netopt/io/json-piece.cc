#include "netopt/io/json-piece.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/io/encoding.h"

#include <algorithm>

namespace netopt
{
namespace
{

/** A key is the user's text, and may hold anything. */
std::string
KeyInPath(std::string_view key)
{
    const bool plain = !key.empty() && key.size() <= 40 &&
                       std::all_of(key.begin(), key.end(), [](unsigned char letter) {
                           return std::isalnum(letter) != 0 || letter == '_' || letter == '-';
                       });
    return plain ? std::string(key) : Quote(key);
}

} // namespace

JsonPiece::JsonPiece(std::string_view text, const JsonOptions& options)
    : m_document(text),
      m_options(options)
{
    if (text.find_first_not_of(" \t\r\n") == std::string_view::npos)
    {
        throw InputError("it is empty");
    }
    if (const auto zero = text.find('\0'); zero != std::string_view::npos)
    {
        // The parser would take it for the end of the text.
        throw InputError("line " + std::to_string(LineAt(text, zero)) + " holds a zero byte");
    }
    Parse(OutlineJson(text, options.batchBytes));
}

JsonPiece::JsonPiece(const JsonPiece& parent, std::uint32_t list)
    : m_document(parent.m_document),
      m_options(parent.m_options),
      m_list(parent.LongListAt(list)),
      m_listPath(parent.PathOf(list))
{
}

bool
JsonPiece::ParseNextBatch()
{
    if (m_batchesParsed == m_list->batches.size())
    {
        return false;
    }
    m_itemsBefore += m_batchesParsed > 0 ? m_tree.CountWithin(0) : 0;
    const std::string_view batch = m_list->batches[m_batchesParsed++];
    // Only an item that is itself large can hold a list worth cutting out.
    JsonOutline outline = batch.size() > 2 * m_options.batchBytes
                              ? OutlineJson(batch, m_options.batchBytes)
                              : JsonOutline{std::string(batch), {}};
    outline.text.insert(0, "[").append("]");
    for (LongJsonList& list : outline.lists)
    {
        ++list.listsBefore;
    }
    Parse(std::move(outline));
    if (m_tree.values.size() == 1)
    {
        CheckDocumentSyntax(); // the batch is the gap beside a stray comma
    }
    return true;
}

const LongJsonList*
JsonPiece::LongListAt(std::uint32_t value) const
{
    const auto found = m_longLists.find(value);
    return found == m_longLists.end() ? nullptr : &found->second;
}

std::string
JsonPiece::PathOf(std::uint32_t value) const
{
    const auto& values = m_tree.values;
    std::string path = m_listPath;
    for (std::uint32_t parent = 0; parent != value;)
    {
        std::size_t index = parent == 0 ? m_itemsBefore : 0;
        std::uint32_t child = parent + 1;
        for (; values[child].end <= value; child = values[child].end)
        {
            ++index;
        }
        path += values[parent].type == JsonType::LIST
                    ? "[" + std::to_string(index) + "]"
                    : (path.empty() ? "" : ".") + KeyInPath(m_tree.View(values[child].key));
        parent = child;
    }
    return path;
}

void
JsonPiece::Refuse(std::uint32_t value, const std::string& cause) const
{
    const std::string path = PathOf(value);
    throw InputError(path.empty() ? cause : path + ": " + cause);
}

void
JsonPiece::Parse(JsonOutline outline)
{
    try
    {
        m_tree.Parse(m_options.pythonWords ? WithoutPythonWords(std::move(outline.text))
                                           : std::move(outline.text));
    }
    catch (const InputError&)
    {
        CheckDocumentSyntax();
        throw;
    }
    m_longLists.clear();
    auto next = outline.lists.begin();
    std::size_t lists = 0;
    for (std::uint32_t value = 0; next != outline.lists.end(); ++value)
    {
        if (m_tree.values.at(value).type == JsonType::LIST && lists++ == next->listsBefore)
        {
            m_longLists.emplace(value, std::move(*next++));
        }
    }
    RefuseRepeatedKeys();
}

void
JsonPiece::RefuseRepeatedKeys() const
{
    const auto& values = m_tree.values;
    std::vector<std::pair<std::size_t, std::string_view>> keys; // sizes settle most comparisons
    for (std::uint32_t object = 0; object < values.size(); ++object)
    {
        if (values[object].type != JsonType::OBJECT)
        {
            continue;
        }
        keys.clear();
        for (std::uint32_t at = object + 1; at < values[object].end; at = values[at].end)
        {
            keys.emplace_back(values[at].key.size, m_tree.View(values[at].key));
        }
        std::sort(keys.begin(), keys.end());
        if (const auto twin = std::adjacent_find(keys.begin(), keys.end()); twin != keys.end())
        {
            Refuse(object, "the key " + Quote(twin->second) + " is given twice");
        }
    }
}

void
JsonPiece::CheckDocumentSyntax() const
{
    if (m_options.pythonWords)
    {
        return CheckJsonSyntax(WithoutPythonWords(std::string(m_document)));
    }
    CheckJsonSyntax(m_document);
}

} // namespace netopt
