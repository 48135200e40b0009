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
ReadGraphDemands(const Json& root, Draft& draft)
{
    if (!root.contains("graph") || !root["graph"].contains("demands") ||
        !root["graph"]["demands"].is_object())
    {
        return;
    }
    for (const auto& from : root["graph"]["demands"].items())
    {
        const JsonPlace row(from.value(), "the demands of " + Quote(from.key()));
        if (!from.value().is_object())
        {
            row.Refuse("expected an object");
        }
        for (const auto& to : from.value().items())
        {
            if (!to.value().is_number())
            {
                row.Refuse("expected a number for " + Quote(to.key()));
            }
            draft.AddDemand(from.key(), to.key(), to.value().get<double>());
        }
    }
}

} // namespace

void
ReadNodeLink(const JsonOutline& json, Draft& draft)
{
    draft.format = "node-link JSON";
    if (json.Has("links") && json.Has("edges"))
    {
        throw InputError("it has both 'links' and 'edges'; keep one");
    }
    JsonRecords records(draft);
    std::vector<NodeIndex> byPlace;
    bool numbersAreIds = false;
    json.ForEachItem("nodes", [&](const Json& node) {
        const char* key = node.contains("id") ? "id" : "name";
        numbersAreIds = numbersAreIds || (node.contains(key) && node[key].is_number());
        byPlace.push_back(records.AddNode(node.contains(key) ? IdUnder(node, key)
                                                             : std::to_string(byPlace.size()),
                                          node));
    });

    // NetworkX 1 and D3 give a link's ends as places in the list of nodes.
    bool usedPlaces = false;
    const auto end = [&](const Json& link, const char* key) {
        if (numbersAreIds || byPlace.empty() || !link.contains(key) ||
            !link[key].is_number_unsigned())
        {
            return records.End(link, key);
        }
        if (link[key].get<std::size_t>() >= byPlace.size())
        {
            throw InputError(Quote(key) +
                             " is a number, but no node has it as its id or its place");
        }
        usedPlaces = true;
        return byPlace[link[key].get<std::size_t>()];
    };
    const bool directed = json.Has("directed") && JsonPlace(json.Root()).At("directed").Flag();
    json.ForEachItem(json.Has("links") ? "links" : "edges", [&](const Json& link) {
        const bool fromTo = !link.contains("source") && link.contains("from");
        const NodeIndex source = end(link, fromTo ? "from" : "source");
        records.AddLink(source, end(link, fromTo ? "to" : "target"), link, directed);
    });
    if (usedPlaces)
    {
        draft.remarks.Assumed("the ends of links are places in the list of nodes, from 0");
    }
    ReadGraphDemands(json.Root(), draft);
    records.Finish();
}

} // namespace netopt
