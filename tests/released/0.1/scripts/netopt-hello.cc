// Nodes on a ring find the cheapest way to send one unit across it, over links that lose packets.
#include "ns3/command-line.h"
#include "ns3/netopt-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    uint32_t nodes = 5;
    double loss = 0.1;
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "Nodes on the ring", nodes);
    cmd.AddValue("loss", "Share of packets that a link loses", loss);
    cmd.Parse(argc, argv);

    const netopt::Topology ring = netopt::GenerateTopology("ring:" + std::to_string(nodes));
    NetoptScenario scenario(netopt::PoseProblem("flow", ring), "add-2");
    scenario.loss = loss;
    const netopt::RunResult result = scenario.Run();

    std::cout << result;
    for (std::size_t link = 0; link < ring.links.size(); ++link)
    {
        std::cout << "flow " << ring.links[link].from << " -> " << ring.links[link].to << ": "
                  << result.solution.Get("flow")[link] << "\n";
    }
    return result.status == netopt::Status::CONVERGED ? 0 : 1;
}
