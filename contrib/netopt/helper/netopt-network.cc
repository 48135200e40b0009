#include "netopt-network.h"

#include "netopt-radio.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/io/text-file.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv4.h"

#include <fstream>

namespace ns3
{
namespace
{

/** ns-3 aborts on a file that it cannot open. */
void
CheckWritable(const std::string& path)
{
    if (!std::ofstream(path))
    {
        netopt::RefuseFile(path, "write it");
    }
}

} // namespace

void
NetoptNetwork::CheckRadio(const std::string& radio)
{
    if (radio != "link" && radio != "wifi")
    {
        throw netopt::InputError("radio must be one of link, wifi, not " + netopt::Quote(radio));
    }
}

NetoptNetwork::NetoptNetwork(const netopt::Topology& topology, const std::string& radio, bool ipv4)
    : m_loss(CreateObject<NetoptLossModel>()),
      m_ipv4(ipv4)
{
    CheckRadio(radio);
    netopt::CheckTopology(topology);
    m_loss->SetTopology(topology);
    m_nodes.Create(static_cast<uint32_t>(topology.names.size()));
    m_radio = radio == "wifi" ? NetoptWifiRadio() : NetoptLinkRadio();
    m_devices = m_radio->Install(m_nodes, m_loss);
    if (ipv4)
    {
        InstallIpv4();
    }
}

NetoptNetwork::~NetoptNetwork() = default;

void
NetoptNetwork::InstallIpv4()
{
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.SetRoutingHelper(Ipv4StaticRoutingHelper());
    stack.Install(m_nodes);
    // Ipv4AddressHelper would put a queue discipline in front of Wi-Fi's own queue.
    const uint32_t first = Ipv4Address("10.0.0.1").Get();
    for (uint32_t node = 0; node < m_nodes.GetN(); ++node)
    {
        const auto ipv4 = m_nodes.Get(node)->GetObject<Ipv4>();
        const uint32_t interface = ipv4->AddInterface(m_devices.Get(node));
        ipv4->AddAddress(interface, {Ipv4Address(first + node), Ipv4Mask("255.0.0.0")});
        ipv4->SetUp(interface);
    }
}

const NodeContainer&
NetoptNetwork::GetNodes() const
{
    return m_nodes;
}

const NetDeviceContainer&
NetoptNetwork::GetDevices() const
{
    return m_devices;
}

Ptr<NetoptLossModel>
NetoptNetwork::GetLossModel() const
{
    return m_loss;
}

void
NetoptNetwork::EnablePcap(const std::string& prefix)
{
    for (uint32_t node = 0; node < m_devices.GetN(); ++node)
    {
        const std::string path = prefix + "-" + std::to_string(node) + ".pcap";
        CheckWritable(path);
        m_radio->EnablePcap(path, m_devices.Get(node));
    }
}

void
NetoptNetwork::EnableAscii(const std::string& path)
{
    CheckWritable(path);
    Packet::EnablePrinting();
    m_radio->EnableAscii(Create<OutputStreamWrapper>(path, std::ios::out), m_devices);
}

int64_t
NetoptNetwork::AssignStreams(int64_t stream)
{
    int64_t used = m_loss->AssignStreams(stream);
    used += m_radio->AssignStreams(m_devices, stream + used);
    return used + (m_ipv4 ? InternetStackHelper().AssignStreams(m_nodes, stream + used) : 0);
}

} // namespace ns3
