// Copy this to scratch/NAME.cc, change it, and run it with ./netopt scratch NAME.
#include "ns3/command-line.h"
#include "ns3/netopt-module.h"
#include "ns3/rng-seed-manager.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string kind = "flow";
    std::string topology = "random:25:75";
    std::string algorithm = "add-2";
    std::string delivery = "stale";
    double loss = 0.1;
    CommandLine cmd(__FILE__);
    cmd.AddValue("kind", "flow, num or routing", kind);
    cmd.AddValue("topology", "A generator, as on the command line of netopt", topology);
    cmd.AddValue("algorithm", "NAME[:key=value]...; ./netopt list shows them", algorithm);
    cmd.AddValue("delivery", "reliable, stale or async", delivery);
    cmd.AddValue("loss", "Share of packets that a link loses", loss);
    cmd.Parse(argc, argv);

    try
    {
        const uint64_t seed = RngSeedManager::GetRun();
        const netopt::Topology network = netopt::GenerateTopology(topology, seed);
        NetoptScenario scenario(netopt::PoseProblem(kind, network, {}, seed), algorithm);
        scenario.delivery = delivery;
        scenario.loss = loss;
        const netopt::RunResult result = scenario.Run();
        std::cout << result;
        return result.status == netopt::Status::CONVERGED ? 0 : 1;
    }
    catch (const netopt::InputError& error)
    {
        std::cerr << error.what() << "\n";
        return 2;
    }
}
