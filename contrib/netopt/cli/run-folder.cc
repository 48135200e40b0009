#include "run-folder.h"

#include "netopt/base/error.h"
#include "netopt/io/problem-file.h"

#include <sys/resource.h>

#include <filesystem>

namespace netopt::cli
{
namespace
{

namespace fs = std::filesystem;

std::string
SetEarlierRunAside(const fs::path& folder)
{
    fs::path aside;
    for (const char* name : {"result.json",
                             "problem.json",
                             "trace.csv",
                             "history.csv",
                             "traffic.csv",
                             "packets.tr",
                             "pcap",
                             "report.html",
                             "figures"})
    {
        if (!fs::exists(fs::symlink_status(folder / name)))
        {
            continue;
        }
        for (int number = 1; aside.empty(); ++number)
        {
            const fs::path candidate = folder / "earlier" / std::to_string(number);
            aside = fs::create_directories(candidate) ? candidate : fs::path();
        }
        fs::rename(folder / name, aside / name);
    }
    return aside;
}

/** Each capture holds a file open. */
void
AllowOpenFiles(std::size_t captures)
{
    rlimit limit{};
    getrlimit(RLIMIT_NOFILE, &limit);
    limit.rlim_cur = limit.rlim_max;
    if (setrlimit(RLIMIT_NOFILE, &limit) == 0 && captures + 32 > limit.rlim_max)
    {
        throw InputError("--pcap needs " + std::to_string(captures) +
                         " open files, but the system allows " + std::to_string(limit.rlim_max));
    }
}

} // namespace

std::string
PrepareRunFolder(const std::string& folder, const Settings& flags, ns3::NetoptScenario& scenario)
{
    const fs::path root(folder);
    const bool pcap = flags.Switch("pcap");
    if (pcap)
    {
        AllowOpenFiles(scenario.problem->Network().names.size());
        scenario.pcapPrefix = root / "pcap" / "node";
    }
    scenario.traceFile = root / "trace.csv";
    scenario.historyFile = flags.Switch("history") ? root / "history.csv" : "";
    scenario.asciiFile = flags.Switch("ascii") ? root / "packets.tr" : "";
    try
    {
        if (fs::exists(root / "study.json"))
        {
            throw InputError(folder + ": it holds a study; give the run another --out");
        }
        fs::create_directories(root);
        std::string aside = SetEarlierRunAside(root);
        if (pcap)
        {
            fs::create_directory(root / "pcap");
        }
        WriteProblemFileIfPossible(root / "problem.json", *scenario.problem);
        return aside;
    }
    catch (const fs::filesystem_error& error)
    {
        throw InputError(error.path1().string() +
                         ": cannot write there: " + error.code().message());
    }
}

} // namespace netopt::cli
