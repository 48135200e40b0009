#include "netopt/study/drawing.h"

#include "netopt/base/random.h"
#include "netopt/graph/paths.h"
#include "netopt/io/problem-file.h"
#include "netopt/study/results.h"

#include <algorithm>
#include <cmath>

namespace netopt
{
namespace
{

/** Positions whose distances follow the hop counts: stress, minimised by stochastic descent. */
std::vector<Position>
SpreadOut(const Topology& network)
{
    constexpr int SWEEPS = 30;
    const Adjacency adjacency = Neighbours(network);
    const std::size_t n = adjacency.size();
    Random random(1, Stream::TOPOLOGY);
    std::vector<std::vector<std::uint32_t>> hops;
    std::vector<Position> places;
    double diameter = 1;
    for (NodeIndex node = 0; node < n; ++node)
    {
        for (const std::uint32_t count : hops.emplace_back(Hops(adjacency, {node})))
        {
            diameter = std::max<double>(diameter, count == UNREACHED ? 0 : count);
        }
        places.push_back({random.Uniform(), random.Uniform()});
    }
    for (int sweep = 0; sweep < SWEEPS; ++sweep)
    {
        const double hottest = diameter * diameter;
        const double rate = hottest * std::pow(0.05 / hottest, sweep / (SWEEPS - 1.0));
        for (std::size_t k = 0; k < n * std::min<std::size_t>(n, 200); ++k)
        {
            const std::size_t i = k % n;
            // Every fourth pair is a link, which a random pair in a large network hardly ever is.
            const bool linked = k / n % 4 == 0 && !adjacency[i].empty();
            const std::size_t j =
                linked ? adjacency[i][random.Below(adjacency[i].size())].node : random.Below(n);
            const double wanted = std::min<double>(hops[i][j], diameter + 1);
            const double dx = places[i].x - places[j].x;
            const double dy = places[i].y - places[j].y;
            const double distance = std::hypot(dx, dy);
            if (distance > 0)
            {
                const double pull =
                    std::min(1.0, rate / (wanted * wanted)) * (1 - wanted / distance) / 2;
                places[i] = {places[i].x - pull * dx, places[i].y - pull * dy};
                places[j] = {places[j].x + pull * dx, places[j].y + pull * dy};
            }
        }
    }
    return places;
}

/** A run that blew up leaves nulls. */
double
AmountAt(const JsonPlace& place)
{
    return place.Is(JsonType::NOTHING) ? 0 : place.Number();
}

void
AddFlowTraffic(Drawing& drawing, const JsonPlace& problem, const JsonPlace& solution)
{
    drawing.trafficName = "flow";
    Values flows;
    solution.At("flow").ForEachItem(
        [&](const JsonPlace& flow) { flows.push_back(AmountAt(flow)); });
    const std::vector<Link>& links = drawing.network.links;
    for (std::size_t e = 0; e < std::min(flows.size(), links.size()); ++e)
    {
        const double flow = flows[e];
        drawing.traffic.push_back(flow >= 0 ? Demand{links[e].from, links[e].to, flow}
                                            : Demand{links[e].to, links[e].from, -flow});
    }
    NodeIndex index = 0;
    problem.At("nodes").ForEachItem([&](const JsonPlace& node) {
        const double supply = node.NumberOr("supply", 0);
        if (supply != 0)
        {
            (supply > 0 ? drawing.sources : drawing.sinks).push_back(index);
        }
        ++index;
    });
}

void
AddRoutingTraffic(Drawing& drawing, const JsonPlace& solution)
{
    drawing.trafficName = "packets delivered a slot";
    const std::vector<std::string>& names = drawing.network.names;
    const Adjacency adjacency = Neighbours(drawing.network);
    for (NodeIndex node = 0; node < names.size(); ++node)
    {
        const auto row = solution.At("probability").Find(names[node]);
        if (!row)
        {
            drawing.sinks.push_back(node);
            continue;
        }
        for (const Neighbour& next : adjacency[node])
        {
            if (const auto chance = row->Find(names[next.node]))
            {
                drawing.traffic.push_back(
                    {node, next.node, AmountAt(*chance) * next.outReliability});
            }
        }
    }
}

void
AddNumTraffic(Drawing& drawing, const JsonPlace& problem, const JsonPlace& solution)
{
    drawing.trafficName = "load";
    std::vector<double> rates;
    std::map<std::string, double> loads;
    problem.At("sources").ForEachItem([&](const JsonPlace& source) {
        rates.push_back(AmountAt(solution.At("rate").At(source.At("id").Id())));
        source.At("route").ForEachItem(
            [&](const JsonPlace& link) { loads[link.Id()] += rates.back(); });
    });
    if (!problem.Find("nodes"))
    {
        // The sources are the first nodes, each joined to the links that it uses.
        for (const Link& use : drawing.network.links)
        {
            drawing.traffic.push_back({use.from, use.to, rates.at(use.from)});
        }
        for (NodeIndex source = 0; source < rates.size(); ++source)
        {
            drawing.sources.push_back(source);
        }
        return;
    }
    problem.At("links").ForEachItem([&](const JsonPlace& link) {
        drawing.traffic.push_back({FindNode(drawing.network, link.At("from").Id(), "from"),
                                   FindNode(drawing.network, link.At("to").Id(), "to"),
                                   loads[link.At("id").Id()]});
    });
}

} // namespace

Drawing
DrawingOf(const std::string& runFolder)
{
    Drawing drawing;
    const auto problem = ReadProblemFile(runFolder + "/problem.json");
    Topology& network = drawing.network = problem->Network();
    if (network.names.size() > MAX_DRAWN_NODES || network.links.size() > MAX_DRAWN_LINKS)
    {
        network.positions.clear();
        return drawing;
    }
    if (network.positions.empty())
    {
        network.positions = SpreadOut(network);
    }
    const JsonPlace posed = ParseJson(FormatProblem(*problem));
    WithRunFile(runFolder + "/result.json", [&](const JsonPlace& result) {
        const JsonPlace solution = result.At("solution");
        if (solution.Size() == 0)
        {
            return;
        }
        if (problem->Kind() == "flow")
        {
            AddFlowTraffic(drawing, posed, solution);
        }
        else if (problem->Kind() == "routing")
        {
            AddRoutingTraffic(drawing, solution);
        }
        else
        {
            AddNumTraffic(drawing, posed, solution);
        }
    });
    return drawing;
}

} // namespace netopt
