// Internal. A run's network and solution, as things to draw.
#ifndef NETOPT_STUDY_DRAWING_H
#define NETOPT_STUDY_DRAWING_H

#include "netopt/graph/topology.h"

namespace netopt
{

constexpr std::size_t MAX_DRAWN_NODES = 1000;
constexpr std::size_t MAX_DRAWN_LINKS = 5000;

struct Drawing
{
    /** Has positions, unless it is too large to draw. */
    Topology network;
    std::vector<Demand> traffic; //!< what the solution sends from a node to a neighbour
    std::string trafficName;
    std::vector<NodeIndex> sources; //!< none if nearly every node is one
    std::vector<NodeIndex> sinks;
};

/** From problem.json and result.json in the folder. Throws InputError. */
Drawing DrawingOf(const std::string& runFolder);

} // namespace netopt

#endif
