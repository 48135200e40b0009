// Internal. The monitor's counts of what the applications sent, received and waited for.
#ifndef NETOPT_ACCOUNTS_H
#define NETOPT_ACCOUNTS_H

#include "netopt-application.h"

#include "netopt/monitor/result.h"

namespace ns3
{

/** Keeps apart the packets that were made after a cut, which only confirm convergence. */
class NetoptAccounts
{
  public:
    void Watch(const std::vector<Ptr<NetoptApplication>>& applications);

    /** Packets made from now on are not reported. Earlier ones count, whenever they arrive. */
    void Cut();
    void Uncut();

    /** When the last packet will have left its node; see NetoptSendQueue::QuietAt. */
    Time QuietAt(const Time& unseen) const;

    /** At the end of a run: settles what never left, and cuts the captures as the counts are. */
    void Close();

    void FillWithAll(netopt::Progress& progress) const;
    void Fill(netopt::Progress& progress) const;
    /** Call after Close. */
    void Fill(netopt::RunResult& result) const;

  private:
    struct Counts
    {
        uint64_t transmissions = 0;
        uint64_t deliveries = 0;
        uint64_t bytes = 0;
        uint64_t rejected = 0;
        uint64_t queueDrops = 0;
        double receptionsDue = 0;
    };

    static constexpr uint64_t NO_CUT = UINT64_MAX;

    static void OnTx(NetoptAccounts* accounts, double listeners, Ptr<const Packet> packet);
    void OnRx(Ptr<const Packet> packet);
    void OnDrop(Ptr<const Packet> packet, NetoptApplication::DropCause cause);
    template <typename Change>
    void Enter(const Ptr<const Packet>& packet, Change change);
    void NoteIfUnreported(const Packet& packet);
    void ReadTimers();

    std::vector<Ptr<NetoptApplication>> m_applications;
    Counts m_all;
    Counts m_reported;
    uint64_t m_cut = NO_CUT;            //!< a packet's uid, which rises as packets are made
    std::vector<uint32_t> m_unreported; //!< uids, if there are captures to take them out of
    netopt::Timers m_timers;
    std::vector<std::string> m_notes;
};

} // namespace ns3

#endif
