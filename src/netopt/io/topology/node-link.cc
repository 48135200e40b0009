#include "netopt/base/text.h"
#include "netopt/io/topology/formats.h"
#include "netopt/io/topology/json-records.h"
#include "netopt/io/topology/scan.h"

namespace netopt
{
namespace
{

/** As TopoHub gives them: {"graph": {"demands": {FROM: {TO: VALUE}}}}. */
void
ReadGraphDemands(const JsonPlace& root, Draft& draft)
{
    const auto graph = root.Find("graph");
    const auto demands =
        graph && graph->Is(JsonType::OBJECT) ? graph->Find("demands") : std::nullopt;
    if (!demands || !demands->Is(JsonType::OBJECT))
    {
        return;
    }
    std::size_t withoutValue = 0;
    demands->ForEachMember([&](const JsonPlace& from) {
        from.ForEachMember([&](const JsonPlace& to) {
            const std::string text = to.Spelling();
            if (IsNoValue(text))
            {
                ++withoutValue;
                return;
            }
            NamingRecord(to, [&] {
                draft.AddDemand(from.Key(), to.Key(), NumberFrom(text, "the demand"));
            });
        });
    });
    draft.remarks.Dropped(withoutValue, "demand", "with no value");
}

} // namespace

void
ReadNodeLink(const JsonPlace& root, Draft& draft)
{
    draft.format = "node-link JSON";
    if (Given(root, "links") && Given(root, "edges"))
    {
        throw InputError("it has both 'links' and 'edges'; keep one");
    }
    JsonRecords records(root, draft);
    std::vector<NodeIndex> byPlace;
    bool numbersAreIds = false;
    records.ForEachNode([&](const JsonPlace& node) {
        const char* key = node.Find("id") ? "id" : "name";
        const auto id = node.Find(key);
        numbersAreIds = numbersAreIds || (id && id->IsNumber());
        byPlace.push_back(
            records.AddNode(id ? IdUnder(node, key) : std::to_string(byPlace.size()), node));
    });

    // NetworkX 1 and D3 give a link's ends as places in the list of nodes.
    bool usedPlaces = false;
    const auto end = [&](const JsonPlace& link, std::string_view key) {
        const auto value = numbersAreIds || byPlace.empty() ? std::nullopt : link.Find(key);
        const auto place =
            value && value->IsNumber() ? ParseCount(value->Spelling()) : std::nullopt;
        if (!place)
        {
            return records.End(link, key);
        }
        if (*place >= byPlace.size())
        {
            link.Refuse(Quote(key) + " is a number, but no node has it as its id or its place");
        }
        usedPlaces = true;
        return byPlace[*place];
    };
    const bool directed = Given(root, "directed") && root.At("directed").Flag();
    records.ForEachLink(Given(root, "links") ? "links" : "edges", [&](const JsonPlace& link) {
        const bool fromTo = !link.Find("source") && link.Find("from");
        const NodeIndex source = end(link, fromTo ? "from" : "source");
        records.AddLink(source, end(link, fromTo ? "to" : "target"), link, directed);
    });
    if (usedPlaces)
    {
        draft.remarks.Assumed("the ends of links are places in the list of nodes, from 0");
    }
    ReadGraphDemands(root, draft);
    records.Finish();
}

} // namespace netopt
