#include "netopt-traffic-plan.h"

#include "netopt/base/error.h"
#include "netopt/num/num-problem.h"
#include "netopt/routing/routing-problem.h"

#include <algorithm>
#include <cmath>

namespace ns3
{
namespace
{

using netopt::NodeIndex;
using netopt::Values;

const Values&
CheckedQuantity(const netopt::Solution& solution, const std::string& name, std::size_t count)
{
    const auto usable = [](double value) { return value >= 0 && std::isfinite(value); };
    for (const netopt::Quantity& quantity : solution.quantities)
    {
        if (quantity.name == name && quantity.values.size() == count &&
            std::all_of(quantity.values.begin(), quantity.values.end(), usable))
        {
            return quantity.values;
        }
    }
    throw netopt::InputError("traffic needs a solution whose " + name + " holds " +
                             std::to_string(count) + " finite values, none negative");
}

NetoptTrafficPlan
PlanRoutingTraffic(const netopt::RoutingProblem& problem, const netopt::Solution& solution)
{
    NetoptTrafficPlan plan;
    plan.radios = problem.Network();
    plan.stations.resize(problem.Roles().size());
    std::size_t links = 0;
    for (NodeIndex node = 0; node < plan.stations.size(); ++node)
    {
        if (!problem.Roles()[node].sink)
        {
            plan.sources.push_back({plan.radios.names[node], 0, {node}});
            links += problem.Neighbourhoods()[node].size();
        }
    }
    auto rate = CheckedQuantity(solution, "rate", plan.sources.size()).begin();
    auto probability = CheckedQuantity(solution, "probability", links).begin();
    for (NetoptTrafficPlan::Source& source : plan.sources)
    {
        source.rate = *rate++;
        NetoptTrafficPlan::Station& station = plan.stations[source.route[0]];
        station = {1, {}, true};
        for (const netopt::Neighbour& neighbour : problem.Neighbourhoods()[source.route[0]])
        {
            station.chances.emplace_back(neighbour.node, *probability++);
        }
    }
    return plan;
}

/** Each link has radios of its own, since links that share a node do not share capacity. */
NetoptTrafficPlan
PlanNumTraffic(const netopt::NumProblem& problem, const netopt::Solution& solution, double load)
{
    const Values& rates = CheckedQuantity(solution, "rate", problem.Sources().size());
    const Values loads = problem.SumByLink(rates);
    const netopt::Adjacency adjacency = netopt::Neighbours(problem.Network());
    NetoptTrafficPlan plan;
    plan.rateUnit = 0;
    for (std::size_t index = 0; index < loads.size(); ++index)
    {
        const netopt::NumLink& link = problem.Links()[index];
        const auto& neighbours = adjacency[link.from];
        const std::size_t slot = netopt::SlotOf(neighbours, link.to);
        const double reliability = slot < neighbours.size() ? neighbours[slot].outReliability : 1;
        // A capacity is what the link delivers, so a lossy one makes more attempts.
        const double effort = reliability > 0 ? 1 / reliability : 1;
        const auto start = static_cast<NodeIndex>(2 * index);
        plan.radios.names.insert(plan.radios.names.end(),
                                 {std::to_string(start), std::to_string(start + 1)});
        plan.radios.links.push_back({start, start + 1, reliability, reliability});
        plan.stations.push_back({effort * link.capacity, {{start + 1, 1}}});
        plan.stations.emplace_back();
        // Slots fine enough for a link with capacity to spare would leave few packets to count.
        const double needed = std::min(link.capacity, 2 * std::max(1.0, load) * loads[index]);
        plan.rateUnit = std::max(plan.rateUnit, effort * needed);
    }
    plan.rateUnit = plan.rateUnit > 0 ? plan.rateUnit : 1;
    for (NetoptTrafficPlan::Station& station : plan.stations)
    {
        station.pace = std::min(1.0, station.pace / plan.rateUnit);
    }
    for (const netopt::NumSource& source : problem.Sources())
    {
        plan.sources.push_back({source.id, rates[plan.sources.size()], {}});
        for (const std::size_t link : source.route)
        {
            plan.sources.back().route.push_back(static_cast<NodeIndex>(2 * link));
        }
    }
    return plan;
}

} // namespace

NetoptTrafficPlan
NetoptPlanTraffic(const netopt::Problem& problem, const netopt::Solution& solution, double load)
{
    if (const auto* routing = dynamic_cast<const netopt::RoutingProblem*>(&problem))
    {
        return PlanRoutingTraffic(*routing, solution);
    }
    return PlanNumTraffic(dynamic_cast<const netopt::NumProblem&>(problem), solution, load);
}

} // namespace ns3
