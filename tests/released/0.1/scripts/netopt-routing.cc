// Stochastic routing to one sink on a lossy mesh. With captures, and a count of the lost packets.
#include "ns3/command-line.h"
#include "ns3/netopt-module.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <iostream>

using namespace ns3;

static void
CountLoss(std::vector<uint64_t>* losses, Ptr<const Packet> /* packet */, uint32_t, uint32_t to)
{
    ++(*losses)[to];
}

int
main(int argc, char* argv[])
{
    std::string algorithm = "adal";
    std::string delivery = "stale";
    std::string pcap = "netopt-routing";
    std::string topology = "mesh:10";
    CommandLine cmd(__FILE__);
    cmd.AddValue("algorithm", "NAME[:key=value]...", algorithm);
    cmd.AddValue("delivery", "reliable, stale or async", delivery);
    cmd.AddValue("pcap", "Start of the captures' names", pcap);
    cmd.AddValue("topology", "A generator, as on the command line of netopt", topology);
    cmd.Parse(argc, argv);

    const netopt::Topology mesh = netopt::GenerateTopology(topology);
    std::vector<netopt::RoutingRole> roles(mesh.names.size());
    roles.back().sink = true;
    const auto problem = std::make_shared<netopt::RoutingProblem>(mesh, roles);

    // The packets suffer the same reliabilities that the problem routes by.
    NetoptNetwork network(mesh);
    network.EnablePcap(pcap);
    NetoptHelper helper(problem, algorithm);
    helper.SetAttribute("Delivery", StringValue(delivery));
    helper.Install(network.GetNodes());

    std::vector<uint64_t> losses(mesh.names.size());
    network.GetLossModel()->TraceConnectWithoutContext("Drop",
                                                       MakeBoundCallback(&CountLoss, &losses));
    Simulator::Run();
    const netopt::RunResult result = helper.GetMonitor()->GetResult();
    Simulator::Destroy();

    std::cout << result;
    const netopt::Values& rates = result.solution.Get("rate");
    for (std::size_t source = 0; source < rates.size(); ++source)
    {
        std::cout << "rate " << source << ": " << rates[source] << " (it missed " << losses[source]
                  << " packets)\n";
    }
    return result.status == netopt::Status::CONVERGED ? 0 : 1;
}
