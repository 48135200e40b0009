#include "run-folder.h"
#include "run-plan.h"

#include "netopt/base/text.h"
#include "netopt/io/result-json.h"
#include "netopt/io/status-line.h"
#include "netopt/io/text-file.h"

#include "ns3/rng-seed-manager.h"

#include <nlohmann/json.hpp>

#include <iostream>

namespace netopt::cli
{
namespace
{

void
ShowProgress(StatusLine* line, const Progress& progress, const States& /* states */)
{
    if (line->IsDue())
    {
        line->Show("iteration " + std::to_string(progress.iteration) + ", error " +
                   FormatShort(progress.quality.error, 3) + ", " + FormatShort(progress.seconds) +
                   " s simulated, " + std::to_string(progress.transmissions) + " packets");
    }
}

/** The flags that repeat the run. */
std::vector<std::string>
RepeatArguments(const Arguments& arguments, const ns3::NetoptScenario& scenario)
{
    std::map<std::string, std::string> given = arguments.ns3Settings;
    for (const Parameter& flag : SimulationFlags())
    {
        if (arguments.flags.IsGiven(flag.name))
        {
            given[flag.name] = arguments.flags.Text(flag.name);
        }
    }
    given["algorithm"] = scenario.algorithm;
    given["RngRun"] = std::to_string(ns3::RngSeedManager::GetRun());
    given["RngSeed"] = std::to_string(ns3::RngSeedManager::GetSeed());
    std::vector<std::string> words;
    words.reserve(given.size());
    for (const auto& [name, value] : given)
    {
        words.push_back(Join({"--" + name, value}, "="));
    }
    return words;
}

/** What the helper fitted, which every time in the result depends on. */
OrderedJson
TimingOf(const ns3::ApplicationContainer& applications)
{
    OrderedJson timing = OrderedJson::object();
    for (const auto& [key, attribute] :
         {std::pair{"round_length_s", "RoundLength"}, {"jitter_s", "Jitter"}})
    {
        if (applications.GetN() > 0)
        {
            ns3::TimeValue value;
            applications.Get(0)->GetAttribute(attribute, value);
            timing[key] = value.Get().GetSeconds();
        }
    }
    return timing;
}

OrderedJson
SettingsOf(const Arguments& arguments, const RunPlan& plan)
{
    const ns3::NetoptScenario& scenario = plan.scenario;
    return {{"kind", scenario.problem->Kind()},
            {"input", plan.input.origin},
            {"notes", plan.input.notes},
            {"delivery", scenario.delivery},
            {"radio", scenario.radio},
            {"transport", scenario.transport},
            {"loss", scenario.loss},
            {"burst", scenario.burst},
            {"RngRun", ns3::RngSeedManager::GetRun()},
            {"arguments", RepeatArguments(arguments, scenario)},
            {"netopt_version", NETOPT_VERSION},
            {"ns3_version", NETOPT_NS3_VERSION}};
}

std::string
DescribeMethod(const ns3::NetoptScenario& scenario, bool central)
{
    const std::string line = "algorithm   " + scenario.algorithm;
    if (central)
    {
        return line + " (central)\n";
    }
    return line + ", " + scenario.delivery + " delivery, " + scenario.radio + " radio, " +
           scenario.transport +
           (scenario.loss > 0 ? ", " + FormatShort(100 * scenario.loss) + "% added loss" : "") +
           "\n";
}

ExitStatus
ExecuteRun(const Arguments& arguments)
{
    const Settings& flags = arguments.flags;
    const bool json = flags.Switch("json");
    const bool wantsFiles =
        flags.Switch("pcap") || flags.Switch("ascii") || flags.Switch("history");
    const std::string folder = flags.IsGiven("out") || wantsFiles || !json ? flags.Text("out") : "";
    RunPlan plan = PlanRun(arguments);

    // The folder waits for the reference solution, since a problem without one is bad input.
    plan.scenario.problem->Optimum();
    const std::string aside = folder.empty() ? "" : PrepareRunFolder(folder, flags, plan.scenario);
    if (!json)
    {
        std::cout << Describe(plan.input) << std::flush;
    }

    StatusLine line;
    OrderedJson timing;
    plan.scenario.prepare = [&](auto&, const auto& applications, ns3::NetoptMonitor& monitor) {
        monitor.TraceConnectWithoutContext("Progress", ns3::MakeBoundCallback(ShowProgress, &line));
        timing = TimingOf(applications);
    };
    const RunResult result = plan.scenario.Run();
    line.Clear();

    OrderedJson document = ResultToJson(result, plan.scenario.algorithm);
    document.update(SettingsOf(arguments, plan));
    document.update(timing);
    for (const std::string& note : result.notes)
    {
        document["notes"].push_back(note);
    }
    document["solution"] = SolutionToJson(result.solution);
    const bool converged = result.status == Status::CONVERGED;
    if (!json)
    {
        std::cout << DescribeMethod(plan.scenario, result.central) << result << std::flush;
    }
    std::string traffic = plan.traffic ? "traffic     none, since the run did not converge\n" : "";
    if (plan.traffic && converged)
    {
        traffic =
            SendTraffic(*plan.traffic, *plan.input.problem, result.solution, folder, document);
    }
    if (!folder.empty())
    {
        WriteTextFile(folder + "/result.json", FormatJson(document));
    }
    if (json)
    {
        std::cout << FormatJson(document);
    }
    else
    {
        std::cout << traffic << "files       " << folder
                  << (aside.empty() ? "" : " (the run before is now in " + aside + ")") << "\n";
    }
    return converged ? DONE : NOT_CONVERGED;
}

} // namespace

Command
RunCommand()
{
    return {"run",
            "",
            "Runs one simulation.",
            {"--topology=random:25:75 --algorithm=add-2 --loss=0.3 --delivery=stale",
             "--topology=links.csv --radio=wifi --pcap --out=out/mesh",
             "--kind=routing --algorithm=asm --traffic --load=1.2",
             "--problem=out/mesh/problem.json --algorithm=add-1:search=local:start=10 --json"},
            Concatenate({SimulationFlags(),
                         {{"out", "out/run", "folder for result.json, trace.csv and problem.json"},
                          {"pcap", "off", "write one capture a node"},
                          {"ascii", "off", "write ns-3's ASCII trace, packets.tr"},
                          {"history", "off", "write each node's prices and rates, history.csv"},
                          {"json", "off", "print the result as JSON; no files unless asked for"}}}),
            ExecuteRun};
}

} // namespace netopt::cli
