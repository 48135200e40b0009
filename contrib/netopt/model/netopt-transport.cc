#include "netopt-transport.h"

#include "netopt-application.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"

#include "ns3/channel.h"
#include "ns3/inet-socket-address.h"
#include "ns3/ipv4.h"
#include "ns3/loopback-net-device.h"
#include "ns3/socket.h"
#include "ns3/string.h"
#include "ns3/udp-socket-factory.h"

#include <algorithm>

namespace ns3
{
namespace
{

uint32_t
LeastMtu(const std::vector<Ptr<NetDevice>>& devices)
{
    uint32_t mtu = UINT16_MAX;
    for (const auto& device : devices)
    {
        mtu = std::min<uint32_t>(mtu, device->GetMtu());
    }
    return mtu;
}

/** The devices that a UDP broadcast leaves by. */
std::vector<Ptr<NetDevice>>
AddressedDevices(const Ptr<Node>& node)
{
    const auto ipv4 = node->GetObject<Ipv4>();
    std::vector<Ptr<NetDevice>> addressed;
    for (const auto& device : NetoptTransport::DevicesOf(node))
    {
        const int32_t interface = ipv4 ? ipv4->GetInterfaceForDevice(device) : -1;
        if (interface >= 0 && ipv4->GetNAddresses(interface) > 0)
        {
            addressed.push_back(device);
        }
    }
    return addressed;
}

std::vector<Ptr<NetDevice>>
DevicesUsedBy(const NetoptApplication& application)
{
    StringValue transport;
    application.GetAttribute("Transport", transport);
    return transport.Get() == "raw" ? NetoptTransport::DevicesOf(application.GetNode())
                                    : AddressedDevices(application.GetNode());
}

class UdpTransport : public NetoptTransport
{
  public:
    UdpTransport(const Ptr<Node>& node, uint16_t port, Receiver receiver)
        : NetoptTransport(AddressedDevices(node)),
          m_receiver(std::move(receiver)),
          m_destination(InetSocketAddress(Ipv4Address::GetBroadcast(), port)),
          m_ipv4(node->GetObject<Ipv4>())
    {
        const std::string where = "node " + std::to_string(node->GetId());
        if (!node->GetObject<UdpSocketFactory>())
        {
            throw netopt::InputError(where + " has no Internet stack: install one, or set the "
                                             "attribute Transport to raw");
        }
        if (m_devices.empty())
        {
            throw netopt::InputError(where + " has no IPv4 address: assign one, or set the "
                                             "attribute Transport to raw");
        }
        m_mtu = LeastMtu(m_devices);
        for (const auto& device : m_devices)
        {
            m_interfaces.push_back(m_ipv4->GetInterfaceForDevice(device));
        }
        m_socket = Socket::CreateSocket(node, UdpSocketFactory::GetTypeId());
        if (m_socket->Bind(InetSocketAddress(Ipv4Address::GetAny(), port)) != 0)
        {
            throw netopt::InputError(where + " already uses UDP port " + std::to_string(port));
        }
        m_socket->SetAllowBroadcast(true);
        m_socket->SetRecvCallback(MakeCallback(&UdpTransport::Drain, this));
    }

    ~UdpTransport() override
    {
        m_socket->SetRecvCallback(MakeNullCallback<void, Ptr<Socket>>());
    }

    uint32_t Broadcast(const Ptr<Packet>& packet) override
    {
        const bool sent = m_socket->SendTo(packet, 0, m_destination) >= 0;
        for (std::size_t index = 0; index < m_taken.size(); ++index)
        {
            m_taken[index] = sent && m_ipv4->IsUp(m_interfaces[index]);
        }
        return static_cast<uint32_t>(std::count(m_taken.begin(), m_taken.end(), true));
    }

    void Close() override
    {
        m_socket->Close();
    }

    uint32_t GetMtu() const override
    {
        constexpr uint32_t IP_AND_UDP_BYTES = 28;
        return m_mtu - std::min(m_mtu, IP_AND_UDP_BYTES);
    }

  private:
    void Drain(Ptr<Socket> socket)
    {
        while (const Ptr<Packet> packet = socket->Recv())
        {
            m_receiver(packet);
        }
    }

    Receiver m_receiver;
    Address m_destination;
    Ptr<Ipv4> m_ipv4;
    std::vector<uint32_t> m_interfaces;
    uint32_t m_mtu = 0;
    Ptr<Socket> m_socket;
};

/** Talks to the devices as a protocol does; a PacketSocket would copy and queue each packet. */
class RawTransport : public NetoptTransport
{
  public:
    RawTransport(const Ptr<Node>& node, uint16_t etherType, Receiver receiver)
        : NetoptTransport(DevicesOf(node)),
          m_receiver(std::move(receiver)),
          m_node(node),
          m_etherType(etherType)
    {
        for (const auto& device : m_devices)
        {
            // By name, so that the module need not link point-to-point. That device would abort.
            if (device->GetInstanceTypeId().GetName() == "ns3::PointToPointNetDevice")
            {
                throw netopt::InputError("node " + std::to_string(node->GetId()) +
                                         " has a point-to-point device, which carries only IP: "
                                         "set the attribute Transport to udp");
            }
        }
        node->RegisterProtocolHandler(MakeCallback(&RawTransport::Receive, this), etherType, {});
    }

    ~RawTransport() override
    {
        RawTransport::Close();
    }

    void Close() override
    {
        m_node->UnregisterProtocolHandler(MakeCallback(&RawTransport::Receive, this));
    }

    uint32_t Broadcast(const Ptr<Packet>& packet) override
    {
        uint32_t accepted = 0;
        for (std::size_t index = 0; index < m_devices.size(); ++index)
        {
            NetDevice& device = *m_devices[index];
            const Ptr<Packet> copy = index + 1 == m_devices.size() ? packet : packet->Copy();
            m_taken[index] = device.Send(copy, device.GetBroadcast(), m_etherType);
            accepted += m_taken[index] ? 1 : 0;
        }
        return accepted;
    }

    uint32_t GetMtu() const override
    {
        return LeastMtu(m_devices);
    }

  private:
    void Receive(Ptr<NetDevice> /* device */,
                 Ptr<const Packet> packet,
                 uint16_t /* protocol */,
                 const Address& /* from */,
                 const Address& /* to */,
                 NetDevice::PacketType /* type */)
    {
        m_receiver(packet);
    }

    Receiver m_receiver;
    Ptr<Node> m_node;
    uint16_t m_etherType;
};

} // namespace

NetoptTransport::NetoptTransport(std::vector<Ptr<NetDevice>> devices)
    : m_devices(std::move(devices)),
      m_taken(m_devices.size())
{
}

const std::vector<Ptr<NetDevice>>&
NetoptTransport::GetDevices() const
{
    return m_devices;
}

bool
NetoptTransport::WasTakenBy(std::size_t device) const
{
    return m_taken[device];
}

void
NetoptTransport::CheckName(const std::string& name)
{
    if (name != "udp" && name != "raw")
    {
        throw netopt::InputError("transport must be one of udp, raw, not " + netopt::Quote(name));
    }
}

std::vector<Ptr<NetDevice>>
NetoptTransport::DevicesOf(const Ptr<Node>& node)
{
    std::vector<Ptr<NetDevice>> devices;
    for (uint32_t index = 0; index < node->GetNDevices(); ++index)
    {
        if (!DynamicCast<LoopbackNetDevice>(node->GetDevice(index)))
        {
            devices.push_back(node->GetDevice(index));
        }
    }
    return devices;
}

double
NetoptTransport::ListenersPerCopy(const NetoptApplication& sender,
                                  const std::vector<Ptr<NetoptApplication>>& applications)
{
    const std::vector<netopt::NodeIndex> neighbours = sender.GetListeners();
    if (DevicesOf(sender.GetNode()).size() <= 1)
    {
        return static_cast<double>(neighbours.size());
    }
    const auto own = DevicesUsedBy(sender);
    std::ptrdiff_t receptions = 0;
    for (const netopt::NodeIndex neighbour : neighbours)
    {
        std::ptrdiff_t ways = 0;
        for (const auto& theirs : DevicesUsedBy(*applications[neighbour]))
        {
            ways += std::count_if(own.begin(), own.end(), [&](const auto& device) {
                return device->GetChannel() == theirs->GetChannel();
            });
        }
        // A neighbour behind a bridge shares no channel, and still hears.
        receptions += std::max<std::ptrdiff_t>(ways, 1);
    }
    return static_cast<double>(receptions) / std::max(1.0, static_cast<double>(own.size()));
}

std::unique_ptr<NetoptTransport>
NetoptTransport::Create(const std::string& name,
                        const Ptr<Node>& node,
                        uint16_t number,
                        Receiver receiver)
{
    CheckName(name);
    if (DevicesOf(node).empty())
    {
        throw netopt::InputError("node " + std::to_string(node->GetId()) + " has no device");
    }
    if (name == "raw")
    {
        return std::make_unique<RawTransport>(node, number, std::move(receiver));
    }
    return std::make_unique<UdpTransport>(node, number, std::move(receiver));
}

} // namespace ns3
