#include "netopt-wifi-error-model.h"

#include "ns3/tag.h"

namespace ns3
{
namespace
{

struct SenderTag : Tag
{
    static TypeId GetTypeId()
    {
        static const TypeId tid = TypeId("ns3::NetoptSenderTag")
                                      .SetParent<Tag>()
                                      .SetGroupName("Netopt")
                                      .AddConstructor<SenderTag>();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return sizeof(sender);
    }

    void Serialize(TagBuffer buffer) const override
    {
        buffer.WriteU32(sender);
    }

    void Deserialize(TagBuffer buffer) override
    {
        sender = buffer.ReadU32();
    }

    void Print(std::ostream& stream) const override
    {
        stream << "sender=" << sender;
    }

    uint32_t sender = 0;
};

} // namespace

NS_OBJECT_ENSURE_REGISTERED(NetoptWifiErrorModel);

TypeId
NetoptWifiErrorModel::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::NetoptWifiErrorModel").SetParent<ErrorModel>().SetGroupName("Netopt");
    return tid;
}

void
NetoptWifiErrorModel::SetLossModel(const Ptr<NetoptLossModel>& loss)
{
    m_loss = loss;
}

Ptr<NetoptLossModel>
NetoptWifiErrorModel::GetLossModel() const
{
    return m_loss;
}

void
NetoptWifiErrorModel::AddSender(uint32_t sender, std::size_t slot)
{
    m_slots[sender] = slot;
}

void
NetoptWifiErrorModel::MarkSender(uint32_t sender, Ptr<const Packet> packet)
{
    SenderTag tag;
    tag.sender = sender;
    // A forwarded packet has the tag of its last hop.
    ConstCast<Packet>(packet)->ReplacePacketTag(tag);
}

bool
NetoptWifiErrorModel::DoCorrupt(Ptr<Packet> packet)
{
    SenderTag tag;
    // Wi-Fi's own acknowledgements have no tag, and pass.
    const auto found = packet->PeekPacketTag(tag) ? m_slots.find(tag.sender) : m_slots.end();
    return found != m_slots.end() && m_loss->IsLost(tag.sender, found->second, packet);
}

void
NetoptWifiErrorModel::DoReset()
{
    // The state of the links belongs to the loss model.
}

} // namespace ns3
