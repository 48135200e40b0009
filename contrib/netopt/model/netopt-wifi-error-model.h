// Internal. Applies R_ij to the frames that one Wi-Fi receiver has decoded.
#ifndef NETOPT_WIFI_ERROR_MODEL_H
#define NETOPT_WIFI_ERROR_MODEL_H

#include "netopt-loss-model.h"

#include "ns3/error-model.h"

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
    void AddSender(uint32_t sender, std::size_t slot);

    /**
     * For the trace source MacTx of each sender. Newer ns-3 shows an error model a frame without
     * its MAC header, so a tag has to say whose it is.
     */
    static void MarkSender(uint32_t sender, Ptr<const Packet> packet);

  private:
    bool DoCorrupt(Ptr<Packet> packet) override;
    void DoReset() override;

    Ptr<NetoptLossModel> m_loss;
    std::map<uint32_t, std::size_t> m_slots; //!< by sender
};

} // namespace ns3

#endif
