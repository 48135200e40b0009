#include "netopt/base/limits.h"
#include "netopt/base/text.h"
#include "netopt/formats/formats.h"
#include "netopt/formats/json-records.h"
#include "netopt/formats/scan.h"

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

/** A link may end at any of a router's interfaces. */
class LocalAddresses
{
  public:
    void AddThoseOf(const JsonPlace& node, NodeIndex index)
    {
        const auto list = node.Find("local_addresses");
        if (!list || !list->Is(JsonType::LIST))
        {
            return;
        }
        list->ForEachItem([&](const JsonPlace& address) {
            if (m_addresses.AddIfNew(address.Spelling()))
            {
                CheckLimit(m_owners.size() + 1, 2 * MAX_LINKS, "local addresses");
                m_owners.emplace_back(index);
                return;
            }
            std::optional<NodeIndex>& owner = m_owners[*m_addresses.Find(address.Spelling())];
            owner = owner == index ? owner : std::nullopt;
        });
    }

    /** Nothing if the end is a node's own id, or is not the address of exactly one node. */
    std::optional<NodeIndex> OwnerOf(const JsonPlace& link,
                                     std::string_view key,
                                     const Draft& draft) const
    {
        const auto found = m_owners.empty() ? std::nullopt : m_addresses.Find(IdUnder(link, key));
        return found && !draft.IsDeclared(m_addresses.Ids()[*found]) ? m_owners[*found]
                                                                     : std::nullopt;
    }

  private:
    IdTable m_addresses;
    std::vector<std::optional<NodeIndex>> m_owners;
};

void
ReadNetworkGraph(const JsonPlace& json, Draft& draft)
{
    const std::string metric = TextUnder(json, "metric");
    const bool etx = StartsWith(LowerCase(Trim(metric)), "etx");
    JsonRecords records(json, draft);
    LocalAddresses addresses;
    records.ForEachNode([&](const JsonPlace& node) {
        addresses.AddThoseOf(node, records.AddNode(IdUnder(node, "id"), node));
    });
    const auto end = [&](const JsonPlace& link, std::string_view key) {
        const auto owner = addresses.OwnerOf(link, key, draft);
        return owner ? *owner : records.End(link, key);
    };
    // Some protocols list a link once and others from each end, which must not double a capacity.
    draft.mirror = Mirror::ALWAYS;
    std::size_t withoutCost = 0;
    double leastCost = INFINITY;
    records.ForEachLink("links", [&](const JsonPlace& link) {
        const NodeIndex source = end(link, "source");
        const NodeIndex target = end(link, "target");
        if (!etx)
        {
            return records.AddLink(source, target, link, true);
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
        leastCost = std::min(leastCost, *cost);
        records.AddLink(source, target, link, true, 1 / std::sqrt(*cost));
    });
    records.Finish();
    draft.remarks.Dropped(withoutCost, "link", "with no cost");
    draft.remarks.Assumed(
        etx ? "reliability is 1/sqrt(ETX) each way"
            : "the costs are not used, as the metric is " +
                  (metric.empty() ? "not given" : Quote(metric) + " and not ETX"));
    if (leastCost >= 1024 && std::isfinite(leastCost))
    {
        draft.remarks.Assumed("no cost is below 1024; if they are ETX times 1024, divide them");
    }
}

} // namespace

bool
IsNetJson(const JsonPlace& json)
{
    return KindOf(json) == "networkgraph" || KindOf(json) == "networkcollection" ||
           (Given(json, "metric") && Given(json, "links") && !HasNetworkXKeys(json));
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
