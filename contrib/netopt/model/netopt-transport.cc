#include "netopt-transport.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"

#include "ns3/inet-socket-address.h"
#include "ns3/loopback-net-device.h"
#include "ns3/socket.h"
#include "ns3/udp-socket-factory.h"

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

class UdpTransport : public NetoptTransport
{
  public:
    UdpTransport(const Ptr<Node>& node, uint16_t port, Receiver receiver)
        : m_receiver(std::move(receiver)),
          m_destination(InetSocketAddress(Ipv4Address::GetBroadcast(), port)),
          m_mtu(LeastMtu(DevicesOf(node)))
    {
        const std::string where = "node " + std::to_string(node->GetId());
        if (!node->GetObject<UdpSocketFactory>())
        {
            throw netopt::InputError(where + " has no Internet stack: install one, or set the "
                                             "attribute Transport to raw");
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

    bool Broadcast(const Ptr<Packet>& packet) override
    {
        return m_socket->SendTo(packet, 0, m_destination) >= 0;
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
    uint32_t m_mtu;
    Ptr<Socket> m_socket;
};

/** Talks to the devices as a protocol does; a PacketSocket would copy and queue each packet. */
class RawTransport : public NetoptTransport
{
  public:
    RawTransport(const Ptr<Node>& node, uint16_t etherType, Receiver receiver)
        : m_receiver(std::move(receiver)),
          m_node(node),
          m_devices(DevicesOf(node)),
          m_etherType(etherType)
    {
        node->RegisterProtocolHandler(MakeCallback(&RawTransport::Receive, this), etherType, {});
    }

    ~RawTransport() override
    {
        m_node->UnregisterProtocolHandler(MakeCallback(&RawTransport::Receive, this));
    }

    bool Broadcast(const Ptr<Packet>& packet) override
    {
        bool accepted = true;
        for (const auto& device : m_devices)
        {
            const Ptr<Packet> copy = device == m_devices.back() ? packet : packet->Copy();
            accepted = device->Send(copy, device->GetBroadcast(), m_etherType) && accepted;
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
    std::vector<Ptr<NetDevice>> m_devices;
    uint16_t m_etherType;
};

} // namespace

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
