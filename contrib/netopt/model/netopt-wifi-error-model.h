// Internal. Applies R_ij to the frames that one Wi-Fi receiver has decoded.
#ifndef NETOPT_WIFI_ERROR_MODEL_H
#define NETOPT_WIFI_ERROR_MODEL_H

#include "netopt-loss-model.h"

#include "ns3/error-model.h"
#include "ns3/mac48-address.h"

#include <map>

namespace ns3
{

class NetoptWifiErrorModel : public ErrorModel
{
  public:
    static TypeId GetTypeId();

    void SetLossModel(const Ptr<NetoptLossModel>& loss);
    Ptr<NetoptLossModel> GetLossModel() const;

    /** This receiver is in `slot` among the neighbours of the node `sender`. */
    void AddSender(Mac48Address address, uint32_t sender, std::size_t slot);

  private:
    bool DoCorrupt(Ptr<Packet> packet) override;
    void DoReset() override;

    Ptr<NetoptLossModel> m_loss;
    std::map<Mac48Address, std::pair<uint32_t, std::size_t>> m_senders;
};

} // namespace ns3

#endif
