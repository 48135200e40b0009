#include "netopt-radio.h"

#include "ns3/netopt-link-device.h"
#include "ns3/trace-helper.h"

namespace ns3
{
namespace
{

class LinkRadio : public NetoptRadio
{
  public:
    NetDeviceContainer Install(const NodeContainer& nodes,
                               const Ptr<NetoptLossModel>& loss) override
    {
        const auto channel = CreateObject<NetoptLinkChannel>();
        channel->SetLossModel(loss);
        NetDeviceContainer devices;
        for (uint32_t node = 0; node < nodes.GetN(); ++node)
        {
            const auto device = CreateObject<NetoptLinkDevice>();
            device->SetAddress(Mac48Address::Allocate());
            nodes.Get(node)->AddDevice(device);
            device->Attach(channel);
            devices.Add(device);
        }
        return devices;
    }

    void EnablePcap(const std::string& path, const Ptr<NetDevice>& device) override
    {
        PcapHelper pcap;
        const auto file = pcap.CreateFile(path, std::ios::out, PcapHelper::DLT_EN10MB);
        pcap.HookDefaultSink<NetDevice>(device, "Tx", file);
        pcap.HookDefaultSink<NetDevice>(device, "Rx", file);
    }

    void EnableAscii(const Ptr<OutputStreamWrapper>& stream,
                     const NetDeviceContainer& devices) override
    {
        AsciiTraceHelper ascii;
        for (uint32_t index = 0; index < devices.GetN(); ++index)
        {
            const Ptr<NetDevice> device = devices.Get(index);
            const std::string path = "/NodeList/" + std::to_string(device->GetNode()->GetId()) +
                                     "/DeviceList/" + std::to_string(device->GetIfIndex()) +
                                     "/$ns3::NetoptLinkDevice/";
            ascii.HookDefaultDequeueSinkWithContext(device, path + "Tx", "Tx", stream);
            ascii.HookDefaultReceiveSinkWithContext(device, path + "Rx", "Rx", stream);
            ascii.HookDefaultDropSinkWithContext(device, path + "QueueDrop", "QueueDrop", stream);
        }
    }
};

} // namespace

NetoptRadioType
NetoptLinkRadio()
{
    return {"link", "no collisions", [] { return std::make_unique<LinkRadio>(); }};
}

} // namespace ns3
