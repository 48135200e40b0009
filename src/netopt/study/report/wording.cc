#include "netopt/study/report/wording.h"

#include "netopt/base/text.h"
#include "netopt/study/report/report.h"

#include <algorithm>

namespace netopt
{

std::string
FormatCost(double value)
{
    if (!std::isfinite(value))
    {
        return "-";
    }
    if (value < 999.5 || value > 1e15)
    {
        return FormatShort(value, 3);
    }
    if (value >= 999'500)
    {
        return value < 999.5e6 ? FormatShort(value / 1e6, 3) + "M" : FormatCost(value / 1e9) + "G";
    }
    std::string digits = std::to_string(std::llround(value));
    for (std::size_t end = digits.size(); end > 3; end -= 3)
    {
        digits.insert(end - 3, ",");
    }
    return digits;
}

std::string
FormatMean(const Estimate& mean)
{
    const double half = mean.high - mean.value;
    if (!std::isfinite(half))
    {
        return FormatCost(mean.value);
    }
    return FormatCost(mean.value) + " ± " + (half < 99.5 ? FormatShort(half, 2) : FormatCost(half));
}

std::string
FormatRatio(double ratio)
{
    // 0 and infinity only say that one side did not converge.
    return ratio > 0 && std::isfinite(ratio) ? FormatCost(ratio) + "×" : "-";
}

std::string
FormatConverged(const CellRuns& cell)
{
    std::vector<std::string> others;
    for (const std::string status : RUN_STATUSES)
    {
        if (status != "converged" && cell.Count(status) > 0)
        {
            others.push_back(std::to_string(cell.Count(status)) + " " + status);
        }
    }
    return std::to_string(cell.Count("converged")) + "/" + std::to_string(cell.runs.size()) +
           (others.empty() ? "" : " (" + Join(others, ", ") + ")");
}

std::string
ContestantName(const Study& study, const CellRuns& cell)
{
    const bool several =
        study.options.count("delivery") != 0 && study.options.at("delivery").size() > 1;
    return cell.Name() + (several ? ", " + cell.cell.options.at("delivery") : "");
}

std::string
FormatSignificance(const Study& study, const Verdict& verdict)
{
    constexpr std::size_t FEWEST_PAIRS = 6; // for the sign test to reach 0.05
    if (verdict.closest == nullptr)
    {
        return "-";
    }
    if (verdict.winner->runs.size() < FEWEST_PAIRS)
    {
        return "cannot tell from under 6 runs";
    }
    const std::string score = "wins " + std::to_string(verdict.wins) + " of " +
                              std::to_string(verdict.winner->runs.size());
    if (verdict.IsSignificant())
    {
        return "yes (" + score +
               (verdict.p < 0.001 ? ", p < 0.001" : ", p = " + FormatShort(verdict.p, 2)) + ")";
    }
    const bool another = verdict.closest != verdict.runnerUp;
    return "no (" + score + (another ? " against " + ContestantName(study, *verdict.closest) : "") +
           ")";
}

std::vector<std::string>
LeftOutNotes(const Study& study)
{
    std::vector<std::string> notes;
    for (const auto& [index, reason] : study.leftOut)
    {
        const std::string note = "Left out: " + reason;
        if (std::find(notes.begin(), notes.end(), note) == notes.end())
        {
            notes.push_back(note);
        }
    }
    return notes;
}

std::vector<std::string>
Caveats(const Results& results)
{
    std::vector<std::string> notes = LeftOutNotes(results.study);
    const auto share = [&](const std::string& status) {
        return std::to_string(results.Count(status)) + " of " + std::to_string(results.RunCount()) +
               " runs ";
    };
    if (results.Count("failed") > 0)
    {
        notes.push_back(share("failed") +
                        "failed, and count as not converged. runs.csv says why; " +
                        "the same compare command tries them again.");
    }
    if (results.Count("missing") > 0)
    {
        notes.push_back(share("missing") +
                        "are missing, so the results are provisional. Up to replication " +
                        std::to_string(results.settings[0][0].runs.back().run) +
                        ", where they end, a missing run counts as not converged.");
    }
    return notes;
}

} // namespace netopt
