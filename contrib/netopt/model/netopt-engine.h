// Internal. The running state of a NetoptApplication: its rounds, its timers and its packets.
#ifndef NETOPT_ENGINE_H
#define NETOPT_ENGINE_H

#include "netopt-application.h"
#include "netopt-delivery.h"
#include "netopt-transport.h"

#include "netopt/wire/mailbox.h"
#include "netopt/wire/outbox.h"

namespace ns3
{

class NetoptEngine : private netopt::AgentDriver
{
  public:
    explicit NetoptEngine(NetoptApplication& application);

    void Start();

  private:
    void OnIterate(const netopt::Iterate& iterate) override;
    void OnGiveUp(const std::string& reason) override;

    void FirstRound();
    void OpenRound();
    bool MayClose() const;
    void CloseRound();
    void CloseFinishedRounds();
    void Tick();

    void Receive(const Ptr<const Packet>& packet);
    void ReportMisfits(const Ptr<const Packet>& packet);
    void RequestFlush();
    void Flush();
    void Send(const netopt::Frame& frame);

    void ArmTimer();
    void OnTimer();
    void GiveUpOn(std::size_t slot, const std::string& reason);

    NetoptApplication& m_app;
    const netopt::NodeView& m_node;
    std::unique_ptr<NetoptTransport> m_transport;
    NetoptDeliveryPolicy m_policy;
    Time m_retryInterval;
    netopt::Mailbox m_mailbox;
    netopt::Outbox m_outbox;
    std::vector<netopt::Receipt> m_receipts;

    const netopt::Round::Plan* m_plan = nullptr; //!< null once the agent has given up
    bool m_open = false;
    bool m_flushRequested = false;
    bool m_reliable = false; //!< the open round is
    bool m_everReliable = false;
    bool m_neighbourBehind = false;
    // Deadlines move with every packet, so one timer event chases them instead of being cancelled.
    Time m_repeatAt = Time::Max();
    Time m_receiptAt = Time::Max();
    Time m_timerAt = Time::Max();
};

} // namespace ns3

#endif
