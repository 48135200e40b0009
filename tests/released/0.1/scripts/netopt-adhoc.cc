// ADAL on a Wi-Fi ad hoc network built with ns-3's own helpers. The signal falls with distance and
// fades, so the nodes first probe for their neighbours and reliabilities.
#include "ns3/command-line.h"
#include "ns3/double.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/netopt-module.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>

using namespace ns3;

/** Plain ns-3: nothing in here knows of netopt. */
static NodeContainer
BuildNetwork(uint32_t side, double spacing)
{
    NodeContainer nodes;
    nodes.Create(side * side);
    const auto grid = CreateObject<GridPositionAllocator>();
    grid->SetN(side);
    grid->SetDeltaX(spacing);
    grid->SetDeltaY(spacing);
    MobilityHelper mobility;
    mobility.SetPositionAllocator(grid);
    mobility.Install(nodes);

    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::LogDistancePropagationLossModel", "Exponent", DoubleValue(3));
    channel.AddPropagationLoss("ns3::NakagamiPropagationLossModel");
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
    const NetDeviceContainer devices = wifi.Install(phy, mac, nodes);

    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper("10.1.0.0", "255.255.0.0").Assign(devices);
    return nodes;
}

int
main(int argc, char* argv[])
{
    uint32_t side = 3;
    double spacing = 40;
    uint32_t probeCount = 100;
    std::string algorithm = "adal";
    std::string delivery = "stale";
    CommandLine cmd(__FILE__);
    cmd.AddValue("side", "Nodes along a side of the grid", side);
    cmd.AddValue("spacing", "Metres between nodes", spacing);
    cmd.AddValue("probes", "Probes that each node sends", probeCount);
    cmd.AddValue("algorithm", "NAME[:key=value]...", algorithm);
    cmd.AddValue("delivery", "reliable, stale or async", delivery);
    cmd.Parse(argc, argv);

    const NodeContainer nodes = BuildNetwork(side, spacing);

    NetoptProbeHelper probes;
    probes.SetAttribute("Probes", UintegerValue(probeCount));
    probes.Install(nodes);
    const netopt::Topology measured = probes.Run();
    for (const netopt::Link& link : measured.links)
    {
        std::cout << "link " << link.from << " - " << link.to << ": " << link.reliability
                  << " there, " << link.reverseReliability << " back\n";
    }

    NetoptHelper helper(netopt::PoseProblem("routing", measured, {{"sinks", "0"}}), algorithm);
    helper.SetAttribute("Delivery", StringValue(delivery));
    helper.Install(nodes);
    Simulator::Run();
    const netopt::RunResult result = helper.GetMonitor()->GetResult();
    Simulator::Destroy();

    std::cout << result;
    return result.status == netopt::Status::CONVERGED ? 0 : 1;
}
