#include "netopt/io/topology/naming.h"

#include "netopt/base/text.h"
#include "netopt/io/topology/scan.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace netopt
{
namespace
{

/** Orders names by their stems, then by the numbers that end them: n2 comes before n10. */
struct SortableName
{
    std::string_view stem;
    std::string_view number;
    NodeIndex node;

    auto Key() const
    {
        return std::tuple(stem, number.size(), number);
    }
};

std::vector<SortableName>
SortedBy(const Draft& draft, std::string ListedNode::*field)
{
    std::vector<SortableName> names;
    names.reserve(draft.nodes.size());
    for (const ListedNode& node : draft.nodes)
    {
        const std::string_view name = node.*field;
        const std::size_t stem = name.find_last_not_of(DIGITS) + 1;
        names.push_back(
            {name.substr(0, stem), name.substr(stem), static_cast<NodeIndex>(names.size())});
    }
    std::stable_sort(names.begin(), names.end(), [](const auto& a, const auto& b) {
        return a.Key() < b.Key();
    });
    return names;
}

/** Whether the labels can name the nodes. */
bool
JudgeLabels(Draft& draft)
{
    const auto count = [&draft](const auto& test) {
        return static_cast<std::size_t>(
            std::count_if(draft.nodes.begin(), draft.nodes.end(), test));
    };
    if (count([](const auto& node) { return !node.label.empty() && node.label != node.id; }) == 0)
    {
        return false;
    }
    if (count([](const auto& node) { return node.label.empty(); }) > 0)
    {
        draft.remarks.Assumed("nodes go by their ids, as some have no label");
        return false;
    }
    const auto sorted = SortedBy(draft, &ListedNode::label);
    const auto twin = std::adjacent_find(sorted.begin(), sorted.end(), [](auto& a, auto& b) {
        return a.Key() == b.Key();
    });
    draft.remarks.Assumed(twin == sorted.end()
                              ? "nodes go by their labels"
                              : "nodes go by their ids, as the label " +
                                    Quote(draft.nodes[twin->node].label) + " is repeated");
    return twin == sorted.end();
}

/** Without what a slip of the hand or a spreadsheet changes. */
std::string
Likeness(std::string_view name)
{
    // Of numbers, only whole ones: 1.1 and 1.10 are different sections or ports.
    const std::size_t point = std::min(name.find('.'), name.size());
    if (IsDigits(name.substr(0, point)) && name.find_first_not_of('0', point + 1) == NOWHERE)
    {
        const std::size_t first = std::min(name.find_first_not_of('0'), point - 1);
        return std::string(name.substr(first, point - first));
    }
    return LowerCase(name.substr(0, name.find_last_not_of('.') + 1));
}

bool
IsCombiningAccent(std::string_view text)
{
    return StartsWith(text, "\xcc") || (text >= "\xcd\x80" && text < "\xcd\xb0");
}

/** With '?' for each character beyond ASCII, whether its accents are part of it or follow it. */
std::string
Skeleton(std::string_view name)
{
    std::string skeleton;
    for (; !name.empty(); name.remove_prefix(1))
    {
        const auto byte = static_cast<unsigned char>(name[0]);
        if (IsCombiningAccent(name) && !skeleton.empty())
        {
            skeleton.back() = '?';
        }
        else if (byte < 0x80 || byte >= 0xC0)
        {
            skeleton += byte < 0x80 ? name[0] : '?';
        }
    }
    return skeleton;
}

bool
HasCombiningAccent(std::string_view name)
{
    const std::size_t lead = name.find_first_of("\xcc\xcd");
    return lead != NOWHERE && IsCombiningAccent(name.substr(lead));
}

/** Remarks on the first two ids that have the same `form` and pass `test`. */
template <typename Test>
void
RemarkOnPair(Draft& draft, std::string (*form)(std::string_view), const Test& test)
{
    std::vector<std::pair<std::size_t, const std::string*>> hashed;
    hashed.reserve(draft.nodes.size());
    for (const ListedNode& node : draft.nodes)
    {
        hashed.emplace_back(std::hash<std::string>()(form(node.id)), &node.id);
    }
    std::stable_sort(hashed.begin(), hashed.end(), [](const auto& a, const auto& b) {
        return a.first < b.first;
    });
    const auto pair = std::adjacent_find(hashed.begin(), hashed.end(), [&](auto& a, auto& b) {
        return a.first == b.first && test(*a.second, *b.second);
    });
    if (pair != hashed.end())
    {
        draft.remarks.Assumed(Quote(*pair[0].second) + " and " + Quote(*pair[1].second) +
                              " look alike, but are spelled differently and count as two nodes");
    }
}

} // namespace

std::vector<NodeIndex>
NameNodes(Draft& draft, Topology& topology)
{
    const auto field = JudgeLabels(draft) ? &ListedNode::label : &ListedNode::id;
    std::vector<NodeIndex> renumbered(draft.nodes.size());
    topology.names.reserve(draft.nodes.size());
    topology.positions.reserve(draft.nodes.size());
    for (const SortableName& name : SortedBy(draft, field))
    {
        const ListedNode& node = draft.nodes[name.node];
        renumbered[name.node] = static_cast<NodeIndex>(topology.names.size());
        topology.names.push_back(node.*field);
        topology.positions.push_back(node.position.value_or(Position{NAN, NAN}));
    }
    return renumbered;
}

void
RemarkOnLookalikes(Draft& draft)
{
    RemarkOnPair(draft, Likeness, [](const auto&, const auto&) { return true; });
    if (std::any_of(draft.nodes.begin(), draft.nodes.end(), [](const ListedNode& node) {
            return HasCombiningAccent(node.id);
        }))
    {
        RemarkOnPair(draft, Skeleton, [](const auto& a, const auto& b) {
            return HasCombiningAccent(a) != HasCombiningAccent(b);
        });
    }
}

} // namespace netopt
