#include "netopt/study/results.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/io/result-json.h"
#include "netopt/io/text-file.h"
#include "netopt/study/study-folder.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace netopt
{
namespace
{

RunRecord
LoadRun(const std::string& runFolder, std::uint64_t run)
{
    RunRecord record;
    record.run = run;
    record.folder = runFolder;
    record.figures.fill(NAN);
    if (!IsRunDone(runFolder))
    {
        if (std::filesystem::exists(FailureFile(runFolder)))
        {
            record.status = "failed";
            record.reason = Split(ReadTextFile(FailureFile(runFolder)), '\n')[0];
        }
        return record;
    }
    WithRunFile(runFolder + "/result.json", [&](const JsonPlace& root) {
        record.status = root.At("status").Text();
        record.reason = root.At("reason").Text();
        record.central = root.At("central").Flag();
        if (!record.HasFiles())
        {
            root.At("status").Refuse("expected converged, diverged or limit");
        }
        for (std::size_t k = 0; k < RUN_FIGURES.size(); ++k)
        {
            const JsonPlace figure = root.At(RUN_FIGURES[k]);
            record.figures[k] = figure.Is(JsonType::NOTHING) ? NAN : figure.Number();
        }
    });
    return record;
}

CellRuns
LoadCell(const Cell& cell, std::vector<RunRecord> runs)
{
    const bool central =
        std::any_of(runs.begin(), runs.end(), [](const RunRecord& run) { return run.central; });
    return {cell, std::move(runs), central};
}

Results
LoadSingleRun(const std::string& folder)
{
    Results results{folder, {}, true, {}, 0};
    Study& study = results.study;
    WithRunFile(folder + "/result.json", [&](const JsonPlace& root) {
        study.algorithms = {root.At("algorithm").Text()};
        study.replications = {
            static_cast<std::uint64_t>(root.At("RngRun").Number(Range::Closed(0, UINT32_MAX)))};
        study.madeBy = "netopt " + root.At("netopt_version").Text() + " on ns-" +
                       root.At("ns3_version").Text();
        study.title = study.algorithms[0] + " on " + root.At("input").Text();
        root.At("arguments").ForEachItem([&](const JsonPlace& argument) {
            const std::string word = argument.Text();
            const auto equals = word.find('=');
            if (word.rfind("--", 0) != 0 || equals == std::string::npos)
            {
                argument.Refuse("expected --name=value");
            }
            study.options[word.substr(2, equals - 2)] = {word.substr(equals + 1)};
        });
    });
    results.settings = {{LoadCell(study.Cells()[0], {LoadRun(folder, study.replications[0])})}};
    return results;
}

/** A study in progress is reported as far as it has come. */
void
DropUnstarted(Results& results)
{
    std::size_t started = 1;
    for (const Setting& setting : results.settings)
    {
        for (const CellRuns& cell : setting)
        {
            for (std::size_t k = started; k < cell.runs.size(); ++k)
            {
                started = cell.runs[k].status == "missing" ? started : k + 1;
            }
        }
    }
    for (Setting& setting : results.settings)
    {
        for (CellRuns& cell : setting)
        {
            cell.runs.resize(started);
        }
    }
    results.unstarted = results.study.replications.size() - started;
}

} // namespace

double
RunRecord::Figure(std::string_view key) const
{
    const auto* found = std::find(RUN_FIGURES.begin(), RUN_FIGURES.end(), key);
    return figures.at(static_cast<std::size_t>(found - RUN_FIGURES.begin()));
}

bool
RunRecord::Converged() const
{
    return status == "converged";
}

bool
RunRecord::HasFiles() const
{
    return Converged() || status == "diverged" || status == "limit";
}

std::size_t
CellRuns::Count(const std::string& status) const
{
    return static_cast<std::size_t>(
        std::count_if(runs.begin(), runs.end(), [&](auto& run) { return run.status == status; }));
}

std::vector<double>
CellRuns::Costs(const Metric& metric) const
{
    std::vector<double> costs;
    if (!central || !metric.ofPackets)
    {
        for (const RunRecord& run : runs)
        {
            const double cost = run.Figure(metric.key);
            costs.push_back(run.Converged() && !std::isnan(cost) ? cost : INFINITY);
        }
    }
    return costs;
}

std::string
CellRuns::Name() const
{
    return cell.algorithm + (central ? " (central)" : "");
}

std::size_t
Results::Count(const std::string& status) const
{
    std::size_t count = 0;
    for (const Setting& setting : settings)
    {
        for (const CellRuns& cell : setting)
        {
            count += cell.Count(status) + (status == "missing" ? unstarted : 0);
        }
    }
    return count;
}

std::size_t
Results::RunCount() const
{
    std::size_t count = 0;
    for (const Setting& setting : settings)
    {
        count += setting.size() * study.replications.size();
    }
    return count;
}

void
WithRunFile(const std::string& path, const std::function<void(const JsonPlace&)>& use)
{
    const std::string text = ReadTextFile(path);
    try
    {
        const JsonPlace root = ParseJson(text);
        root.At("format").Number(Range::Closed(RESULT_FORMAT, RESULT_FORMAT));
        use(root);
    }
    catch (const InputError& error)
    {
        throw InputError(path + ": " + error.what() +
                         "; remove this run's folder and run it again");
    }
}

Results
LoadResults(const std::string& folder)
{
    if (!std::filesystem::exists(folder + "/study.json"))
    {
        if (!IsRunDone(folder))
        {
            throw InputError(folder + ": there is no study.json or result.json in it; give a " +
                             "folder that compare or run wrote");
        }
        return LoadSingleRun(folder);
    }
    Results results{folder, ReadStudyFolder(folder), false, {}, 0};
    for (const Cell& cell : results.study.Cells())
    {
        if (results.study.leftOut.count(cell.index) != 0)
        {
            continue;
        }
        if (results.settings.empty() || results.settings.back()[0].cell.setting != cell.setting)
        {
            results.settings.emplace_back();
        }
        const std::string cellFolder = CellFolder(results.study, cell, folder);
        std::vector<RunRecord> runs;
        runs.reserve(results.study.replications.size());
        for (const std::uint64_t run : results.study.replications)
        {
            runs.push_back(LoadRun(cellFolder + "/" + std::to_string(run), run));
        }
        results.settings.back().push_back(LoadCell(cell, std::move(runs)));
    }
    if (results.Count("missing") == results.RunCount())
    {
        throw InputError(folder + ": no run of this study has ended yet");
    }
    DropUnstarted(results);
    return results;
}

const CellRuns&
BaselineOf(const Setting& setting)
{
    const auto found =
        std::find_if(setting.begin(), setting.end(), [](auto& cell) { return !cell.central; });
    return found == setting.end() ? setting.front() : *found;
}

} // namespace netopt
