#include "netopt-radio.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/netopt-error-model.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/string.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"
#include "ns3/yans-wifi-helper.h"
#include "ns3/yans-wifi-phy.h"

namespace ns3
{
namespace
{

/**
 * 802.11a ad hoc at 6 Mb/s. Neighbours receive each other strongly and others not at all, so each
 * sender gets a channel that holds its neighbours alone: a shared one would visit every device.
 */
class WifiRadio : public NetoptRadio
{
  public:
    NetDeviceContainer Install(const NodeContainer& nodes,
                               const Ptr<NetoptLossModel>& loss) override
    {
        const StringValue mode("OfdmRate6Mbps");
        m_wifi.SetStandard(WIFI_STANDARD_80211a);
        m_wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                       "DataMode",
                                       mode,
                                       "ControlMode",
                                       mode);
        WifiMacHelper mac;
        mac.SetType("ns3::AdhocWifiMac");
        const auto strength = CreateObject<FixedRssLossModel>();
        strength->SetRss(-60);
        const auto delay = CreateObject<ConstantSpeedPropagationDelayModel>();

        NetDeviceContainer devices;
        for (uint32_t index = 0; index < nodes.GetN(); ++index)
        {
            const Ptr<Node> node = nodes.Get(index);
            const auto errors = NetoptErrorModel::For(node, index, loss);
            node->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
            const auto channel = CreateObject<YansWifiChannel>();
            channel->SetPropagationLossModel(strength);
            channel->SetPropagationDelayModel(delay);
            m_phy.SetChannel(channel);
            devices.Add(m_wifi.Install(m_phy, mac, node));
            PhyOf(devices.Get(index))->SetPostReceptionErrorModel(errors);
            errors->MarkSent(DynamicCast<WifiNetDevice>(devices.Get(index))->GetMac());
        }
        for (uint32_t sender = 0; sender < nodes.GetN(); ++sender)
        {
            const auto channel = DynamicCast<YansWifiChannel>(devices.Get(sender)->GetChannel());
            for (const netopt::Neighbour& receiver : loss->GetNeighbours(sender))
            {
                channel->Add(PhyOf(devices.Get(receiver.node)));
            }
        }
        return devices;
    }

    void EnablePcap(const std::string& path, const Ptr<NetDevice>& device) override
    {
        m_phy.EnablePcap(path, device, false, true);
    }

    void EnableAscii(const Ptr<OutputStreamWrapper>& stream,
                     const NetDeviceContainer& devices) override
    {
        m_phy.EnableAscii(stream, devices);
    }

    int64_t AssignStreams(const NetDeviceContainer& devices, int64_t stream) override
    {
        return m_wifi.AssignStreams(devices, stream);
    }

  private:
    static Ptr<YansWifiPhy> PhyOf(const Ptr<NetDevice>& device)
    {
        return DynamicCast<YansWifiPhy>(DynamicCast<WifiNetDevice>(device)->GetPhy());
    }

    WifiHelper m_wifi;
    YansWifiPhyHelper m_phy;
};

} // namespace

NetoptRadioType
NetoptWifiRadio()
{
    return {"wifi", "802.11a ad hoc", [] { return std::make_unique<WifiRadio>(); }};
}

} // namespace ns3
