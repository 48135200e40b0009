#include "netopt/io/topology/draft.h"

#include "netopt/base/limits.h"
#include "netopt/base/text.h"
#include "netopt/io/topology/scan.h"

namespace netopt
{

NodeIndex
Draft::Node(std::string_view id)
{
    if (const auto known = m_indices.find(id); known != m_indices.end())
    {
        return known->second;
    }
    if (id.empty())
    {
        throw InputError("a node's id is missing");
    }
    CheckLimit(nodes.size() + 1, MAX_NODES, "nodes");
    const auto index = static_cast<NodeIndex>(nodes.size());
    nodes.emplace_back().id = id;
    m_indices.emplace(nodes.back().id, index);
    return index;
}

bool
Draft::Has(std::string_view id) const
{
    return m_indices.count(id) != 0;
}

bool
Draft::IsDeclared(std::string_view id) const
{
    const auto known = m_indices.find(id);
    return known != m_indices.end() && nodes[known->second].declared;
}

NodeIndex
Draft::Declare(std::string_view id, std::optional<Position> position, std::string_view label)
{
    const NodeIndex index = Node(id);
    ListedNode& node = nodes[index];
    if (node.declared)
    {
        throw InputError("an earlier node also has the id " + Quote(id));
    }
    node.declared = true;
    node.position = position;
    node.label = label;
    return index;
}

void
Draft::RequireDeclaredNodes() const
{
    for (const ListedNode& node : nodes)
    {
        if (!node.declared)
        {
            throw InputError("a link or demand ends at " + Quote(node.id) +
                             ", which is not among the nodes");
        }
    }
}

void
Draft::AddLink(const ListedLink& link)
{
    CheckedReliability(link.reliability.value_or(1));
    CheckedReliability(link.reverse.value_or(1));
    if (link.capacity < 0)
    {
        throw InputError("capacity " + FormatShort(link.capacity, 12) + " is negative");
    }
    // Two directed rows may make one link.
    m_directions += link.directed ? 1 : 2;
    CheckLimit((m_directions + 1) / 2, MAX_LINKS, "links");
    links.push_back(link);
}

void
Draft::AddDemand(std::string_view from, std::string_view to, double value)
{
    if (value < 0)
    {
        throw InputError("demand " + FormatShort(value, 12) + " is negative");
    }
    CheckLimit(demands.size() + 1, MAX_LINKS, "demands");
    demands.push_back({Node(from), Node(to), value});
}

double
CheckedReliability(double value)
{
    if (value < 0 || value > 1)
    {
        throw InputError("reliability " + FormatShort(value, 12) + " is outside [0, 1]");
    }
    return value;
}

} // namespace netopt
