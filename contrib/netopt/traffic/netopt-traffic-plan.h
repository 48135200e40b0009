// Internal. A solution of either kind of problem, as a network of queues.
#ifndef NETOPT_TRAFFIC_PLAN_H
#define NETOPT_TRAFFIC_PLAN_H

#include "netopt/problem/problem.h"

namespace ns3
{

struct NetoptTrafficPlan
{
    /** A radio with one queue. */
    struct Station
    {
        double pace = 0; //!< the share of slots, evenly spread, in which it may send
        std::vector<std::pair<netopt::NodeIndex, double>> chances; //!< of each addressee
        bool relays = false; //!< it queues what it receives, whatever the packet's route says
    };

    struct Source
    {
        std::string id;
        double rate = 0;                      //!< in the problem's units
        std::vector<netopt::NodeIndex> route; //!< the stations whose queues its packets must pass
    };

    netopt::Topology radios; //!< one node a station
    std::vector<Station> stations;
    std::vector<Source> sources;
    double rateUnit = 1; //!< the rate that one packet a slot stands for
};

/** Throws netopt::InputError if the solution does not fit the routing or num problem. */
NetoptTrafficPlan NetoptPlanTraffic(const netopt::Problem& problem,
                                    const netopt::Solution& solution,
                                    double load);

} // namespace ns3

#endif
