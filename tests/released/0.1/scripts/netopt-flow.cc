// Minimum-cost flow on a 3 x 3 grid, with captures, and a line for every tenth iterate.
#include "ns3/command-line.h"
#include "ns3/double.h"
#include "ns3/netopt-module.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <iostream>

using namespace ns3;

static void
PrintProgress(const netopt::Progress& progress, const netopt::States& /* states */)
{
    if (progress.iteration % 10 == 0)
    {
        std::cout << "iterate " << progress.iteration << " at " << progress.seconds << " s: error "
                  << progress.quality.error << "\n";
    }
}

int
main(int argc, char* argv[])
{
    std::string algorithm = "add-2";
    std::string delivery = "stale";
    std::string pcap = "netopt-flow";
    double loss = 0.2;
    CommandLine cmd(__FILE__);
    cmd.AddValue("algorithm", "NAME[:key=value]...", algorithm);
    cmd.AddValue("delivery", "reliable, stale or async", delivery);
    cmd.AddValue("pcap", "Start of the captures' names", pcap);
    cmd.AddValue("loss", "Share of packets that a link loses", loss);
    cmd.Parse(argc, argv);

    // Two corners supply what a third takes.
    const netopt::Topology grid = netopt::GenerateTopology("grid:3x3");
    const netopt::Values supplies{1, 0, 0.5, 0, 0, 0, 0, 0, -1.5};
    const auto problem = std::make_shared<netopt::FlowProblem>(grid, supplies);

    NetoptNetwork network(grid);
    network.GetLossModel()->SetAttribute("Loss", DoubleValue(loss));
    network.EnablePcap(pcap);

    NetoptHelper helper(problem, algorithm);
    helper.SetAttribute("Delivery", StringValue(delivery));
    helper.Install(network.GetNodes());
    helper.GetMonitor()->TraceConnectWithoutContext("Progress", MakeCallback(&PrintProgress));

    Simulator::Run();
    const netopt::RunResult result = helper.GetMonitor()->GetResult();
    Simulator::Destroy();

    std::cout << result;
    return result.status == netopt::Status::CONVERGED ? 0 : 1;
}
