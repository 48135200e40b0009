// Internal. What differs between the two stock radios.
#ifndef NETOPT_RADIO_H
#define NETOPT_RADIO_H

#include "ns3/net-device-container.h"
#include "ns3/netopt-loss-model.h"
#include "ns3/node-container.h"
#include "ns3/output-stream-wrapper.h"

#include <memory>

namespace ns3
{

class NetoptRadio
{
  public:
    virtual ~NetoptRadio() = default;

    /** One device a node, linked as the loss model's topology says. */
    virtual NetDeviceContainer Install(const NodeContainer& nodes,
                                       const Ptr<NetoptLossModel>& loss) = 0;
    virtual void EnablePcap(const std::string& path, const Ptr<NetDevice>& device) = 0;
    virtual void EnableAscii(const Ptr<OutputStreamWrapper>& stream,
                             const NetDeviceContainer& devices) = 0;
    virtual int64_t AssignStreams(const NetDeviceContainer& devices, int64_t stream) = 0;
};

std::unique_ptr<NetoptRadio> NetoptLinkRadio();
std::unique_ptr<NetoptRadio> NetoptWifiRadio();

} // namespace ns3

#endif
