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
TextUnder(const JsonPlace& json, std::string_view key)
{
    const auto member = json.Find(key);
    return member && member->Is(JsonType::TEXT) ? member->Text() : "";
}

std::string
KindOf(const JsonPlace& json)
{
    return LowerCase(Trim(TextUnder(json, "type")));
}

void
ReadNetworkGraph(const JsonPlace& json, Draft& draft)
{
    const std::string metric = TextUnder(json, "metric");
    const bool etx = StartsWith(LowerCase(Trim(metric)), "etx");
    JsonRecords records(json, draft);
    records.ForEachNode([&](const JsonPlace& node) { records.AddNode(IdUnder(node, "id"), node); });
    std::size_t withoutCost = 0;
    records.ForEachLink("links", [&](const JsonPlace& link) {
        const NodeIndex source = records.End(link, "source");
        const NodeIndex target = records.End(link, "target");
        if (!etx)
        {
            return records.AddLink(source, target, link, false);
        }
        const std::string text = link.Find("cost") ? link.At("cost").Spelling() : "";
        if (IsNoValue(text))
        {
            ++withoutCost;
            return;
        }
        // ETX is 1 / (forward * reverse), and does not say how the two differ.
        const auto cost = ParseNumber(Trim(text));
        if (!cost)
        {
            link.At("cost").RefuseType("a number");
        }
        if (*cost < 1)
        {
            link.Refuse("the cost is " + FormatShort(*cost) + ", but ETX cannot be below 1");
        }
        records.AddLink(source, target, link, false, 1 / std::sqrt(*cost));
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
IsNetJson(const JsonPlace& json)
{
    return KindOf(json) == "networkgraph" || KindOf(json) == "networkcollection" ||
           (Given(json, "metric") && Given(json, "links"));
}

void
ReadNetJson(const JsonPlace& json, Draft& draft)
{
    draft.format = "NetJSON";
    if (KindOf(json) != "networkcollection")
    {
        return ReadNetworkGraph(json, draft);
    }
    std::size_t graphs = 0;
    json.At("collection").ForEachItem([&](const JsonPlace& member) {
        if (KindOf(member) == "networkgraph" && ++graphs == 1)
        {
            ReadNetworkGraph(member, draft);
        }
    });
    if (graphs == 0)
    {
        throw InputError("its NetJSON collection holds no NetworkGraph");
    }
    draft.remarks.Dropped(graphs - 1, "graph", "after the first");
}

} // namespace netopt
