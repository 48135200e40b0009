#include "../ns3-settings.h"
#include "grid.h"
#include "jobs.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/study/escape.h"
#include "netopt/study/processes.h"
#include "netopt/study/report/report.h"
#include "netopt/study/study-folder.h"

#include <filesystem>
#include <iostream>

namespace netopt::cli
{
namespace
{

constexpr std::size_t DEFAULT_SLURM_TASKS = 100;
constexpr double MOST_JOBS = 1000; // Slurm's default limit on an array, and near that on open files

/** What a line of --print-jobs does. Its values are single ones, never lists. */
ExitStatus
ExecuteJob(const Arguments& arguments)
{
    const Settings& flags = arguments.flags;
    for (const std::string name : {"algorithms", "runs", "out", "jobs", "engine", "print-jobs"})
    {
        if (flags.IsGiven(name) || !arguments.operands.empty())
        {
            throw InputError("--job takes only the options of netopt run, without --out");
        }
    }
    Job job{flags.Text("job"), {}, flags.Text("job")};
    job.folder.erase(job.folder.find_last_not_of('/') + 1);
    Options options = GivenOptions(arguments);
    if (flags.IsGiven("algorithm"))
    {
        options["algorithm"] = flags.Text("algorithm");
    }
    for (const auto& [name, value] : options)
    {
        job.arguments.push_back("--" + name + "=" + value);
    }
    return IsRunDone(job.folder) || RunJobs({job}, 1, 0) == 0 ? DONE : NOT_CONVERGED;
}

void
AnnounceStudy(std::ostream& out, const StudyPlan& plan, std::size_t total, std::size_t missing)
{
    for (const std::string& note : plan.notes)
    {
        out << note;
    }
    out << Printable(plan.folder) << ": " << total << (total == 1 ? " run" : " runs");
    if (missing < total)
    {
        out << ", " << total - missing << " done before, " << missing << " to do";
    }
    out << "\n" << std::flush;
}

ExitStatus
ExecuteCompare(const Arguments& arguments)
{
    const Settings& flags = arguments.flags;
    RefuseNs3Variable("NS_ATTRIBUTE_DEFAULT");
    RefuseNs3Variable("NS_GLOBAL_VALUE");
    if (flags.IsGiven("job"))
    {
        return ExecuteJob(arguments);
    }
    const bool slurm = flags.Choice("engine", {"local", "slurm"}) == "slurm";
    const bool print = flags.Switch("print-jobs");
    if (slurm && print)
    {
        throw InputError("--print-jobs does not go with --engine=slurm");
    }
    const std::size_t usual = slurm ? DEFAULT_SLURM_TASKS : UsableCores();
    const std::size_t width =
        flags.IsAuto("jobs") ? usual : flags.Count("jobs", Range::Closed(1, MOST_JOBS));

    const StudyPlan plan = PlanStudy(arguments);
    const Study& study = plan.study;
    const std::string folder =
        slurm || print ? std::filesystem::absolute(plan.folder).string() : plan.folder;
    if (folder.find('\n') != std::string::npos)
    {
        throw InputError("the folder " + Quote(folder) + " has a line break in its name");
    }
    if (const std::size_t setAside = ClaimFolder(folder, study, plan.sources); setAside > 0)
    {
        std::cerr << "netopt: the tables now leave out " << setAside << " of the folder's earlier "
                  << "replications; their runs are kept, and --runs or --RngRun brings them back\n";
    }
    const std::vector<Job> jobs = MissingJobs(study, folder);
    const auto total = (study.Cells().size() - study.leftOut.size()) * study.replications.size();
    AnnounceStudy(print ? std::cerr : std::cout, plan, total, jobs.size());

    if (print || (slurm && !jobs.empty()))
    {
        for (const std::string& note : LeftOutNotes(study))
        {
            std::cerr << Printable(note) << "\n";
        }
        if (slurm)
        {
            SubmitToSlurm(jobs, width, folder);
            return DONE;
        }
        for (const Job& job : jobs)
        {
            std::cout << JobLine(job) << "\n";
        }
        std::cerr << "When they are done: "
                  << Printable(ShellLine({"netopt", "report", plan.folder})) << "\n";
        return DONE;
    }
    RunJobs(jobs, width, total - jobs.size());
    const std::size_t drawers = slurm ? 1 : width;
    return WriteReport(plan.folder, drawers, std::cout) ? DONE : NOT_CONVERGED;
}

} // namespace

Command
CompareCommand()
{
    return {
        "compare",
        "[STUDY-FILE]",
        "Runs a grid of simulations, and writes a table and a report.",
        {"",
         "--topology=random:25:75 --algorithms=gradient,add-0,add-2 --loss=0,0.1,0.3 --runs=20",
         "--kind=routing --algorithms=adal,asm --delivery=reliable,stale --out=out/study",
         "--topology=links.csv --algorithms=gradient:gain=1,1.5,add-1:lazy=0,0.1",
         "examples/studies/add-figure-3.json --engine=slurm",
         "examples/studies/add-figure-3.json --print-jobs | parallel"},
        Concatenate(
            {{{"algorithms",
               "",
               "a list; so may their parameters be, and every option of run below"},
              {"algorithm", "", "the same"},
              {"runs", "10", "replications, from RngRun on; each has its own network and losses"},
              {"out", "auto", "the study's folder; the same command goes on where it stopped"},
              {"jobs", "auto", "runs at once: all cores, or 100 tasks of a Slurm array"},
              {"engine", "local", "local, or slurm to submit the runs and a report"},
              {"print-jobs", "off", "print the missing runs as commands, for GNU parallel"},
              {"job", "", "do one run into this folder, as those commands do"}},
             GridFlags()}),
        ExecuteCompare};
}

} // namespace netopt::cli
