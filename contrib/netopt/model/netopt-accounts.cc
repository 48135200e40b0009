#include "netopt-accounts.h"

#include "netopt-capture.h"
#include "netopt-engine.h"

#include "netopt/base/text.h"

#include <utility>

namespace ns3
{

void
NetoptAccounts::Watch(const std::vector<Ptr<NetoptApplication>>& applications)
{
    m_applications = applications;
    for (const auto& app : applications)
    {
        const double listeners = NetoptTransport::ListenersPerCopy(*app, applications);
        app->TraceConnectWithoutContext("Tx", MakeBoundCallback(&OnTx, this, listeners));
        app->TraceConnectWithoutContext("Rx", MakeCallback(&NetoptAccounts::OnRx, this));
        app->TraceConnectWithoutContext("Drop", MakeCallback(&NetoptAccounts::OnDrop, this));
    }
}

template <typename Change>
void
NetoptAccounts::Enter(const Ptr<const Packet>& packet, Change change)
{
    change(m_all);
    if (m_cut == NO_CUT || (packet && packet->GetUid() < m_cut))
    {
        change(m_reported);
    }
}

void
NetoptAccounts::OnTx(NetoptAccounts* accounts, double listeners, Ptr<const Packet> packet)
{
    accounts->NoteIfUnreported(*packet);
    accounts->Enter(packet, [&](Counts& counts) {
        ++counts.transmissions;
        counts.bytes += packet->GetSize();
        counts.receptionsDue += listeners;
    });
}

void
NetoptAccounts::OnRx(Ptr<const Packet> packet)
{
    Enter(packet, [](Counts& counts) { ++counts.deliveries; });
}

void
NetoptAccounts::OnDrop(Ptr<const Packet> packet, NetoptApplication::DropCause cause)
{
    if (cause == NetoptApplication::NOT_SENT)
    {
        NoteIfUnreported(*packet);
        Enter(packet, [](Counts& counts) { ++counts.queueDrops; });
    }
    else if (cause != NetoptApplication::OVERHEARD)
    {
        Enter(packet, [](Counts& counts) { ++counts.rejected; });
    }
}

void
NetoptAccounts::NoteIfUnreported(const Packet& packet)
{
    if (packet.GetUid() >= m_cut && NetoptCapture::AnyIsOpen())
    {
        m_unreported.push_back(static_cast<uint32_t>(packet.GetUid()));
    }
}

void
NetoptAccounts::Cut()
{
    m_cut = Create<Packet>()->GetUid();
}

void
NetoptAccounts::Uncut()
{
    m_cut = NO_CUT;
    m_reported = m_all;
    m_unreported.clear();
}

Time
NetoptAccounts::QuietAt(const Time& unseen) const
{
    Time quiet;
    for (const auto& application : m_applications)
    {
        if (NetoptEngine* engine = application->GetEngine())
        {
            quiet = std::max(quiet, engine->GetQueue().QuietAt(unseen));
        }
    }
    return quiet;
}

void
NetoptAccounts::Close()
{
    if (m_applications.empty())
    {
        return;
    }
    ReadTimers();
    for (const auto& application : std::exchange(m_applications, {}))
    {
        if (NetoptEngine* engine = application->GetEngine())
        {
            engine->GetQueue().Abandon();
        }
    }
    if (!NetoptCapture::Omit(std::exchange(m_unreported, {})))
    {
        m_notes.emplace_back("the captures could not be cut, and go on through the confirmation");
    }
}

void
NetoptAccounts::ReadTimers()
{
    NetoptEngine::Tally sum;
    for (const auto& application : m_applications)
    {
        TimeValue time;
        application->GetAttribute("RoundLength", time);
        m_timers.roundLength = std::max(m_timers.roundLength, time.Get().GetSeconds());
        application->GetAttribute("Jitter", time);
        m_timers.jitter = std::max(m_timers.jitter, time.Get().GetSeconds());
        if (const NetoptEngine* engine = application->GetEngine())
        {
            sum.lateMessages += engine->GetTally().lateMessages;
            sum.waits += engine->GetTally().waits;
            sum.secondsOfWaits += engine->GetTally().secondsOfWaits;
        }
    }
    m_timers.retryWait = sum.secondsOfWaits / std::max(1.0, static_cast<double>(sum.waits));
    if (100 * sum.lateMessages > m_all.deliveries)
    {
        const double share =
            static_cast<double>(sum.lateMessages) / static_cast<double>(m_all.deliveries);
        m_notes.push_back(netopt::FormatShort(100 * share, 2) +
                          "% of packets arrived after their round had ended; "
                          "ns3::NetoptApplication::RoundLength sets its length");
    }
}

void
NetoptAccounts::FillWithAll(netopt::Progress& progress) const
{
    progress.transmissions = m_all.transmissions;
    progress.deliveries = m_all.deliveries;
    progress.bytes = m_all.bytes;
}

void
NetoptAccounts::Fill(netopt::Progress& progress) const
{
    progress.transmissions = m_reported.transmissions;
    progress.deliveries = m_reported.deliveries;
    progress.bytes = m_reported.bytes;
}

void
NetoptAccounts::Fill(netopt::RunResult& result) const
{
    Fill(result.last);
    result.rejected = m_reported.rejected;
    result.queueDrops = m_reported.queueDrops;
    if (m_reported.receptionsDue > 0)
    {
        const auto heard = static_cast<double>(m_reported.deliveries);
        result.lostShare = std::max(0.0, 1 - heard / m_reported.receptionsDue);
    }
    result.confirmation.transmissions = m_all.transmissions - m_reported.transmissions;
    result.confirmation.deliveries = m_all.deliveries - m_reported.deliveries;
    result.timers = m_timers;
    result.notes.insert(result.notes.end(), m_notes.begin(), m_notes.end());
}

} // namespace ns3
