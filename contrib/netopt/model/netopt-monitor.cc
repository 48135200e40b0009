#include "netopt-monitor.h"

#include "netopt-metric.h"
#include "netopt-transport.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/io/trace-file.h"
#include "netopt/monitor/iterate-collector.h"
#include "netopt/monitor/referee.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <utility>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(NetoptMonitor);

struct NetoptMonitor::Run
{
    Run(std::shared_ptr<const netopt::Problem> solved, const netopt::StopRules& rules)
        : problem(std::move(solved)),
          referee(*problem, rules)
    {
    }

    const netopt::States& States() const
    {
        return central ? central->states : collector->GetStates();
    }

    std::shared_ptr<const netopt::Problem> problem;
    netopt::Referee referee;
    std::vector<Ptr<NetoptApplication>> applications;
    std::optional<netopt::IterateCollector> collector;
    std::unique_ptr<netopt::CentralMethod> central;
    std::optional<netopt::LineFile> trace;
    std::optional<netopt::HistoryFile> history;

    std::optional<netopt::Progress> lastRow; //!< held back: packets in flight may add to it
    std::optional<Time> startedAt;
    std::optional<Time> endedAt;
    std::string failedStart; //!< why a node gave up before all had started
    EventId deadline;
    bool released = false; //!< the simulator has stopped
    netopt::Progress totals;
    std::map<std::string, double> suppliedAtStart;
    double receptionsDue = 0;
    uint64_t rejected = 0;
};

TypeId
NetoptMonitor::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::NetoptMonitor")
            .SetParent<Object>()
            .SetGroupName("Netopt")
            .AddConstructor<NetoptMonitor>()
            .AddAttribute("Tolerance",
                          "The error at which a run has converged. Zero: by the kind of problem.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&NetoptMonitor::m_tolerance),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("MaxIterations",
                          "The iterate at which a run ends.",
                          UintegerValue(netopt::StopRules().maxIterations),
                          MakeUintegerAccessor(&NetoptMonitor::m_maxIterations),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("StallIterations",
                          "A run ends when its least error is this old, and older than half the "
                          "run. Zero: by the kind of problem.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&NetoptMonitor::m_stallIterations),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("MaxTime",
                          "The simulated time after which a run ends. Zero: no limit.",
                          TimeValue(Time()),
                          MakeTimeAccessor(&NetoptMonitor::m_maxTime),
                          MakeTimeChecker(Time(0)))
            .AddAttribute("StopSimulation",
                          "Whether the end of the run stops the simulator too.",
                          BooleanValue(true),
                          MakeBooleanAccessor(&NetoptMonitor::m_stopSimulation),
                          MakeBooleanChecker())
            .AddAttribute("DrainTime",
                          "How long packets in flight get to arrive before the simulator stops.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&NetoptMonitor::m_drainTime),
                          MakeTimeChecker(Time(0)))
            .AddAttribute("TraceFile",
                          "Where to write one CSV row an iterate. Empty: nowhere.",
                          StringValue(""),
                          MakeStringAccessor(&NetoptMonitor::m_traceFile),
                          MakeStringChecker())
            .AddAttribute("HistoryFile",
                          "Where to write each node's own values, as CSV. Empty: nowhere.",
                          StringValue(""),
                          MakeStringAccessor(&NetoptMonitor::m_historyFile),
                          MakeStringChecker())
            .AddTraceSource("Progress",
                            "The last node has the next iterate.",
                            MakeTraceSourceAccessor(&NetoptMonitor::m_progressTrace),
                            "ns3::NetoptMonitor::ProgressCallback");
    return tid;
}

NetoptMonitor::NetoptMonitor() = default;
NetoptMonitor::~NetoptMonitor() = default;

void
NetoptMonitor::Prepare(std::shared_ptr<const netopt::Problem> problem)
{
    m_run =
        std::make_unique<Run>(std::move(problem),
                              netopt::StopRules{m_tolerance, m_maxIterations, m_stallIterations});
    if (!m_traceFile.empty())
    {
        m_run->trace.emplace(m_traceFile, netopt::TraceHeader());
    }
    if (!m_historyFile.empty())
    {
        m_run->history.emplace(m_historyFile, *m_run->problem);
    }
    // Keeps the monitor alive for its callbacks, even if the script lets go of it.
    Simulator::ScheduleDestroy(&NetoptMonitor::Release, Ptr<NetoptMonitor>(this));
}

void
NetoptMonitor::Release()
{
    m_run->released = true;
    End("the simulation ended first");
    m_run->applications.clear();
    if (m_run->trace && m_run->lastRow)
    {
        netopt::Progress row = *std::exchange(m_run->lastRow, std::nullopt);
        if (row.transmissions == m_run->totals.transmissions)
        {
            row.deliveries = m_run->totals.deliveries;
        }
        m_run->trace->Add(netopt::TraceLine(row));
    }
}

void
NetoptMonitor::Watch(std::shared_ptr<const netopt::Problem> problem,
                     const std::vector<Ptr<NetoptApplication>>& applications,
                     std::size_t working,
                     netopt::Delivery delivery)
{
    Prepare(std::move(problem));
    Run* run = m_run.get();
    run->applications = applications;
    for (const auto& app : applications)
    {
        const double listeners = NetoptTransport::ListenersPerCopy(*app, applications);
        app->TraceConnectWithoutContext("Tx", MakeBoundCallback(&CountTx, run, listeners));
        app->TraceConnectWithoutContext("Rx", MakeBoundCallback(&CountRx, run));
        app->TraceConnectWithoutContext("Drop", MakeBoundCallback(&CountDrop, run));
        app->TraceConnectWithoutContext("Iterate", MakeCallback(&NetoptMonitor::OnIterate, this));
        app->TraceConnectWithoutContext("GiveUp", MakeCallback(&NetoptMonitor::OnGiveUp, this));
    }
    run->collector.emplace(applications.size(), working, delivery == netopt::Delivery::ASYNC);
}

void
NetoptMonitor::Watch(std::shared_ptr<const netopt::Problem> problem,
                     std::unique_ptr<netopt::CentralMethod> method)
{
    Prepare(std::move(problem));
    m_run->central = std::move(method);
    Simulator::ScheduleNow(&NetoptMonitor::RunCentral, this);
}

void
NetoptMonitor::RunCentral()
{
    m_run->startedAt = Simulator::Now();
    netopt::Progress progress;
    Judge(progress);
    while (!m_run->referee.IsOver())
    {
        const std::string failure = m_run->central->Advance();
        if (!failure.empty())
        {
            End(failure);
            return;
        }
        ++progress.iteration;
        progress.step = m_run->central->step;
        progress.innerIterations = m_run->central->innerIterations;
        Judge(progress);
    }
}

void
NetoptMonitor::CountTx(Run* run, double listeners, Ptr<const Packet> packet)
{
    ++run->totals.transmissions;
    run->totals.bytes += packet->GetSize();
    run->receptionsDue += listeners;
}

void
NetoptMonitor::CountRx(Run* run, Ptr<const Packet> /* packet */)
{
    ++run->totals.deliveries;
}

void
NetoptMonitor::CountDrop(Run* run,
                         Ptr<const Packet> /* packet */,
                         NetoptApplication::DropCause cause)
{
    if (cause == NetoptApplication::FOREIGN || cause == NetoptApplication::MALFORMED)
    {
        ++run->rejected;
    }
}

void
NetoptMonitor::OnIterate(uint32_t node, uint64_t rounds, const netopt::Iterate& iterate)
{
    if (!m_run->startedAt)
    {
        m_run->startedAt = Simulator::Now();
        m_run->suppliedAtStart = NetoptReadMetrics();
        if (!m_maxTime.IsZero())
        {
            const std::string reason = "it reached the limit of " +
                                       netopt::FormatShort(m_maxTime.GetSeconds()) +
                                       " s of simulated time";
            m_run->deadline = Simulator::Schedule(m_maxTime, &NetoptMonitor::End, this, reason);
        }
    }
    netopt::Progress progress;
    if (!m_run->referee.IsOver() && m_run->collector->Add(node, rounds, iterate, progress))
    {
        Judge(progress);
    }
}

void
NetoptMonitor::OnGiveUp(uint32_t node, uint32_t neighbour, const std::string& reason)
{
    if (!m_run->lastRow && !m_run->endedAt)
    {
        m_run->failedStart = reason;
    }
    const auto& names = m_run->problem->Network().names;
    End(node == neighbour ? reason
                          : "the link between " + netopt::Quote(names[node]) + " and " +
                                netopt::Quote(names[neighbour]) + " is dead: " + reason);
}

void
NetoptMonitor::Judge(netopt::Progress progress)
{
    progress.seconds = (Simulator::Now() - *m_run->startedAt).GetSeconds();
    progress.transmissions = m_run->totals.transmissions;
    progress.deliveries = m_run->totals.deliveries;
    progress.bytes = m_run->totals.bytes;
    if (!m_run->central)
    {
        progress.supplied = NetoptReadMetrics(m_run->suppliedAtStart);
    }
    m_run->referee.Judge(m_run->States(), progress);
    if (m_run->trace && m_run->lastRow)
    {
        m_run->trace->Add(netopt::TraceLine(*m_run->lastRow));
    }
    m_run->lastRow = progress;
    if (m_run->history)
    {
        m_run->history->Add(progress, m_run->States());
    }
    m_progressTrace(progress, m_run->States());
    if (m_run->referee.IsOver())
    {
        End("");
    }
}

void
NetoptMonitor::End(const std::string& reason)
{
    if (m_run->endedAt)
    {
        return;
    }
    m_run->endedAt = Simulator::Now();
    m_run->referee.End(reason);
    m_run->deadline.Cancel();
    for (const auto& application : m_run->applications)
    {
        application->Halt();
    }
    if (m_stopSimulation && !m_run->released)
    {
        Simulator::Stop(m_drainTime);
    }
}

netopt::RunResult
NetoptMonitor::GetResult()
{
    if (m_run && !m_run->failedStart.empty())
    {
        throw netopt::InputError(m_run->failedStart);
    }
    if (!m_run || !m_run->startedAt)
    {
        throw netopt::InputError("there is no result before the applications have run");
    }
    Release();
    if (m_run->trace)
    {
        std::exchange(m_run->trace, std::nullopt)->Close();
    }
    if (m_run->history)
    {
        std::exchange(m_run->history, std::nullopt)->Close();
    }
    netopt::RunResult result = m_run->referee.Result(m_run->States());
    const netopt::Progress& totals = m_run->totals;
    result.central = m_run->central != nullptr;
    result.last.seconds = (*m_run->endedAt - *m_run->startedAt).GetSeconds();
    result.last.transmissions = totals.transmissions;
    result.last.deliveries = totals.deliveries;
    result.last.bytes = totals.bytes;
    result.rejected = m_run->rejected;
    if (m_run->receptionsDue > 0)
    {
        result.lostShare =
            std::max(0.0, 1 - static_cast<double>(totals.deliveries) / m_run->receptionsDue);
    }
    return result;
}

} // namespace ns3
