#include "netopt/formats/json-records.h"

#include "netopt/base/large-pages.h"
#include "netopt/base/limits.h"
#include "netopt/base/text.h"
#include "netopt/formats/scan.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <utility>

namespace netopt
{
namespace
{

/** A column of whole numbers with gaps is often written as 7.0, which is the same id as 7. */
std::string
ScalarId(const JsonPlace& id)
{
    if (!id.Is(JsonType::FRACTION))
    {
        return id.Spelling();
    }
    if (std::abs(id.Number()) >= 0x1p53)
    {
        id.Refuse("a number this large is rounded, so put the id in quotes");
    }
    const auto whole = ParseCount(id.Spelling());
    return whole ? std::to_string(*whole) : id.Spelling();
}

/** NetworkX writes a tuple, such as the place of a node in a grid, as a list. */
void
AppendTuple(const JsonPlace& tuple, std::string& id)
{
    constexpr std::size_t LONGEST = 10'000;
    id += '[';
    tuple.ForEachItem([&](const JsonPlace& item) {
        id += id.back() == '[' ? "" : ",";
        if (item.Is(JsonType::OBJECT) || id.size() > LONGEST)
        {
            tuple.Refuse("a list that is a node's id must be short, and hold no object");
        }
        if (item.Is(JsonType::LIST))
        {
            return AppendTuple(item, id);
        }
        id += item.Is(JsonType::TEXT) ? nlohmann::json(item.Text()).dump() : ScalarId(item);
    });
    id += ']';
}

} // namespace

JsonRecords::JsonRecords(const JsonPlace& graph, Draft& draft)
    : m_graph(graph),
      m_draft(draft),
      m_attributes(draft)
{
}

void
JsonRecords::ForEachNode(const JsonPlace::Visit& visit) const
{
    if (const auto nodes = Given(m_graph, "nodes"))
    {
        nodes->Within(MAX_NODES).ForEachItem(visit);
    }
}

void
JsonRecords::ForEachLink(std::string_view key, const JsonPlace::Visit& visit)
{
    if (const auto links = Given(m_graph, key))
    {
        // Two directed records may make one link.
        ReserveLarge(m_draft.links, links->Within(2 * MAX_LINKS).Size());
        links->ForEachItem(visit);
    }
}

NodeIndex
JsonRecords::AddNode(const std::string& id, const JsonPlace& node)
{
    if (m_draft.IsDeclared(id))
    {
        ++m_repeated;
        return m_draft.Node(id);
    }
    SetAttributes(node);
    return NamingRecord(node, [&] { return m_attributes.DeclareNode(id); });
}

void
JsonRecords::AddLink(NodeIndex from,
                     NodeIndex to,
                     const JsonPlace& link,
                     bool directed,
                     std::optional<double> reliability)
{
    SetAttributes(link);
    if (reliability)
    {
        const std::string text = FormatExact(*reliability);
        m_attributes.Set(MeaningOfKey("reliability"), text);
        m_attributes.Set(MeaningOfKey("reverse_reliability"), text);
    }
    NamingRecord(link, [&] { m_attributes.AddLink(from, to, directed); });
}

NodeIndex
JsonRecords::End(const JsonPlace& link, std::string_view key)
{
    const std::string id = IdUnder(link, key);
    return NamingRecord(link, [&] { return m_draft.Node(id); });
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
JsonRecords::MeaningOfKey(std::string_view key)
{
    auto& [recent, meaning] =
        m_recentKeys[std::hash<std::string_view>()(key) % m_recentKeys.size()];
    if (key != recent)
    {
        recent = key;
        meaning = MeaningOf(key);
    }
    return meaning;
}

/** The record's own members come last, and so hold against nested ones in any order of keys. */
void
JsonRecords::SetAttributes(const JsonPlace& record)
{
    for (const std::string_view key : {"location", "properties"})
    {
        if (const auto nested = record.Find(key); nested && nested->Is(JsonType::OBJECT))
        {
            SetAttributes(*nested);
        }
    }
    if (const auto pos = record.Find("pos"); pos && pos->Is(JsonType::LIST) && pos->Size() >= 2)
    {
        const char* axis = "x";
        pos->ForEachItem(
            [&](const JsonPlace& item) {
                m_attributes.Set(MeaningOfKey(std::exchange(axis, "y")), item.Spelling());
            },
            2);
    }
    record.ForEachMember([this](const JsonPlace& member) {
        const Meaning meaning = MeaningOfKey(member.Key());
        if (meaning.field > Field::TO && meaning.field != Field::LABEL &&
            meaning.field != Field::OTHER)
        {
            m_attributes.Set(meaning, member.Spelling());
        }
    });
}

std::optional<JsonPlace>
Given(const JsonPlace& object, std::string_view key)
{
    const auto member = object.Find(key);
    return member && !member->Is(JsonType::NOTHING) ? member : std::nullopt;
}

bool
FirstRecordPasses(const JsonPlace& root,
                  std::string_view listKey,
                  const std::function<bool(const JsonPlace&)>& test)
{
    bool passes = false;
    if (const auto list = Given(root, listKey))
    {
        list->ForEachItem([&](const JsonPlace& record) { passes = test(record); }, 1);
    }
    return passes;
}

bool
HasNetworkXKeys(const JsonPlace& root)
{
    return Given(root, "directed") || Given(root, "multigraph");
}

std::string
IdUnder(const JsonPlace& record, std::string_view key)
{
    const auto id = Given(record, key);
    if (!id || id->Is(JsonType::OBJECT))
    {
        record.Refuse("expected a node's id under " + Quote(key));
    }
    if (!id->Is(JsonType::LIST))
    {
        return ScalarId(*id);
    }
    std::string tuple;
    AppendTuple(*id, tuple);
    return tuple;
}

} // namespace netopt
