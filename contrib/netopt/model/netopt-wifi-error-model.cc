#include "netopt-wifi-error-model.h"

#include "ns3/wifi-mac-header.h"

namespace ns3
{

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
NetoptWifiErrorModel::AddSender(Mac48Address address, uint32_t sender, std::size_t slot)
{
    m_senders[address] = {sender, slot};
}

bool
NetoptWifiErrorModel::DoCorrupt(Ptr<Packet> packet)
{
    WifiMacHeader header;
    packet->PeekHeader(header);
    // Wi-Fi's own acknowledgements do not name their sender, and pass.
    const auto found = header.IsData() ? m_senders.find(header.GetAddr2()) : m_senders.end();
    return found != m_senders.end() &&
           m_loss->IsLost(found->second.first, found->second.second, packet);
}

void
NetoptWifiErrorModel::DoReset()
{
    // The state of the links belongs to the loss model.
}

} // namespace ns3
