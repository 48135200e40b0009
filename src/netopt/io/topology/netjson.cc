#include "netopt/base/text.h"
#include "netopt/io/topology/formats.h"
#include "netopt/io/topology/json-records.h"
#include "netopt/io/topology/scan.h"

#include <cmath>

namespace netopt
{
namespace
{

/** Empty if it is absent or not a string. */
std::string
RootText(const JsonOutline& json, const std::string& key)
{
    return json.Has(key) && json.Root()[key].is_string() ? json.Root()[key].get<std::string>() : "";
}

std::string
KindOf(const JsonOutline& json)
{
    return LowerCase(Trim(RootText(json, "type")));
}

void
ReadNetworkGraph(const JsonOutline& json, Draft& draft)
{
    const std::string metric = RootText(json, "metric");
    const bool etx = StartsWith(LowerCase(Trim(metric)), "etx");
    JsonRecords records(draft);
    json.ForEachItem("nodes",
                     [&](const Json& node) { records.AddNode(IdUnder(node, "id"), node); });
    std::size_t withoutCost = 0;
    json.ForEachItem("links", [&](const Json& link) {
        const NodeIndex source = records.End(link, "source");
        const NodeIndex target = records.End(link, "target");
        if (!etx)
        {
            return records.AddLink(source, target, link, false);
        }
        const std::string text = link.contains("cost") ? JsonAsText(link["cost"]) : "";
        if (IsNoValue(text))
        {
            ++withoutCost;
            return;
        }
        // ETX is 1 / (forward * reverse), and does not say how the two differ.
        const double cost = NumberFrom(text, "the cost");
        if (cost < 1)
        {
            throw InputError("the cost is " + FormatShort(cost) + ", but ETX cannot be below 1");
        }
        records.AddLink(source, target, link, false, 1 / std::sqrt(cost));
    });
    records.Finish();
    draft.remarks.Dropped(withoutCost, "link", "with no cost");
    draft.remarks.Assumed(
        etx ? "reliability is 1/sqrt(ETX) each way"
            : "the costs are not used, as the metric is " +
                  (metric.empty() ? "not given" : Quote(metric) + " and not ETX"));
}

} // namespace

bool
IsNetJson(const JsonOutline& json)
{
    return KindOf(json) == "networkgraph" || KindOf(json) == "networkcollection" ||
           (json.Has("metric") && json.Has("links"));
}

void
ReadNetJson(const JsonOutline& json, Draft& draft)
{
    draft.format = "NetJSON";
    if (KindOf(json) != "networkcollection")
    {
        return ReadNetworkGraph(json, draft);
    }
    std::size_t graphs = 0;
    for (const std::string_view text : json.ItemTexts("collection"))
    {
        const JsonOutline member(text);
        if (KindOf(member) == "networkgraph" && ++graphs == 1)
        {
            ReadNetworkGraph(member, draft);
        }
    }
    if (graphs == 0)
    {
        throw InputError("its NetJSON collection holds no NetworkGraph");
    }
    draft.remarks.Dropped(graphs - 1, "graph", "after the first");
}

} // namespace netopt
