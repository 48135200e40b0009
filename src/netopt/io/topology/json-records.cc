#include "netopt/io/topology/json-records.h"

#include "netopt/base/text.h"
#include "netopt/io/topology/scan.h"

#include <algorithm>

namespace netopt
{

std::string
JsonAsText(const Json& value)
{
    if (value.is_number_float())
    {
        return FormatExact(value.get<double>());
    }
    if (value.is_number_unsigned())
    {
        return std::to_string(value.get<std::uint64_t>());
    }
    return value.is_string() ? value.get<std::string>() : value.dump();
}

JsonRecords::JsonRecords(Draft& draft)
    : m_draft(draft),
      m_attributes(draft)
{
}

NodeIndex
JsonRecords::AddNode(const std::string& id, const Json& node)
{
    if (m_draft.IsDeclared(id))
    {
        ++m_repeated;
        return m_draft.Node(id);
    }
    SetAttributes(node);
    return m_attributes.DeclareNode(id);
}

void
JsonRecords::AddLink(NodeIndex from,
                     NodeIndex to,
                     const Json& link,
                     bool directed,
                     std::optional<double> reliability)
{
    SetAttributes(link);
    if (reliability)
    {
        m_attributes.Set(MeaningOf("reliability"), FormatExact(*reliability));
        m_attributes.Set(MeaningOf("reverse_reliability"), FormatExact(*reliability));
    }
    m_attributes.AddLink(from, to, directed);
}

NodeIndex
JsonRecords::End(const Json& link, const char* key)
{
    return m_draft.Node(IdUnder(link, key));
}

void
JsonRecords::Finish()
{
    m_attributes.Finish();
    m_draft.remarks.Merged(m_repeated, "repeated node");
    if (const auto unlisted = m_draft.UndeclaredNodes(); !unlisted.empty())
    {
        m_draft.remarks.Assumed("added " + Counted(unlisted.size(), "node") +
                                " missing from the list of nodes, as " +
                                Quote(m_draft.Ids()[unlisted[0]]));
    }
}

Meaning
JsonRecords::MeaningAt(std::size_t place, const std::string& key)
{
    auto& [lastKey, meaning] = m_lastKeys[place % m_lastKeys.size()];
    if (key != lastKey)
    {
        lastKey = key;
        meaning = MeaningOf(key);
    }
    return meaning;
}

void
JsonRecords::SetAttributes(const Json& record)
{
    std::size_t place = 0;
    for (auto member = record.begin(); member != record.end(); ++member)
    {
        const std::string& key = member.key();
        const Json& value = member.value();
        if (value.is_object() && (key == "properties" || key == "location"))
        {
            SetAttributes(value);
        }
        else if (key == "pos" && value.is_array() && value.size() >= 2)
        {
            m_attributes.Set(MeaningOf("x"), JsonAsText(value[0]));
            m_attributes.Set(MeaningOf("y"), JsonAsText(value[1]));
        }
        else if (const Meaning meaning = MeaningAt(place++, key); meaning.field > Field::TO &&
                                                                  meaning.field != Field::LABEL &&
                                                                  meaning.field != Field::OTHER)
        {
            m_attributes.Set(meaning, JsonAsText(value));
        }
    }
}

std::string
IdUnder(const Json& record, const char* key)
{
    const auto found = record.find(key);
    if (found == record.end() || found->is_null() || found->is_object())
    {
        throw InputError("expected a node's id under " + Quote(key));
    }
    return JsonAsText(*found);
}

} // namespace netopt
