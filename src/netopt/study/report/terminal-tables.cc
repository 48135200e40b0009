#include "netopt/base/text.h"
#include "netopt/study/escape.h"
#include "netopt/study/report/tables.h"
#include "netopt/study/report/wording.h"

#include <algorithm>

namespace netopt
{
namespace
{

using TextRows = std::vector<std::vector<std::string>>;

std::size_t
Columns(const std::string& text)
{
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
    }));
}

/** `sides` has an l or an r for each column. A row of one cell is a heading, of any width. */
std::string
Aligned(const TextRows& rows, const std::string& sides)
{
    std::vector<std::size_t> widths(sides.size());
    for (const auto& row : rows)
    {
        for (std::size_t k = 0; row.size() > 1 && k < row.size(); ++k)
        {
            widths[k] = std::max(widths[k], Columns(Printable(row[k])));
        }
    }
    std::string text;
    for (const auto& row : rows)
    {
        std::string line;
        for (std::size_t k = 0; k < row.size(); ++k)
        {
            const std::string cell = Printable(row[k]);
            const std::string padding(widths[k] - std::min(widths[k], Columns(cell)), ' ');
            line += (sides[k] == 'l' ? cell + padding : padding + cell) + "  ";
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return text;
}

std::vector<std::string>
CostRow(const CellRuns& cell, const CellRuns& baseline, const std::string& indent)
{
    std::vector<std::string> row{indent + cell.Name()};
    for (const Metric& metric : {ITERATIONS, ROUNDS, TIME, BYTES, TRANSMISSIONS})
    {
        row.push_back(FormatCost(Median(cell.Costs(metric)).value));
    }
    const std::vector<double> packets = cell.Costs(TRANSMISSIONS);
    row.push_back(FormatMean(Mean(packets)));
    row.push_back(FormatRatio(ComparePaired(packets, baseline.Costs(TRANSMISSIONS)).ratio.value));
    row.push_back(FormatConverged(cell));
    return row;
}

std::string
CostTable(const Results& results)
{
    TextRows rows{{"algorithm",
                   "iterations",
                   "rounds",
                   "time (s)",
                   "bytes",
                   "transmissions",
                   "mean ± 95%",
                   "ratio",
                   "converged"}};
    for (const Setting& setting : results.settings)
    {
        const std::string label = results.study.Label(setting[0].cell.options);
        if (!label.empty())
        {
            rows.push_back({label});
        }
        for (const CellRuns& cell : setting)
        {
            rows.push_back(CostRow(cell, BaselineOf(setting), label.empty() ? "" : "  "));
        }
    }
    return "\nMedian cost to converge. The mean, and the paired ratio to the first algorithm, are "
           "of transmissions.\n\n" +
           Aligned(rows, "lrrrrrrrl");
}

TextRows
WinnerRows(const Results& results, const Metric& metric, const std::string& heading)
{
    const Study& study = results.study;
    TextRows rows{{""}, {heading, "winner", "next best", "needs", "significant"}};
    for (const Contest& contest : ContestsOf(results))
    {
        const Verdict verdict = Judge(contest, metric);
        if (verdict.winner == nullptr)
        {
            rows.push_back({"  " + contest.label, "none converges in most runs"});
        }
        else if (verdict.runnerUp != nullptr)
        {
            const CellRuns& winner = *verdict.winner;
            const bool always = winner.Count("converged") == winner.runs.size();
            rows.push_back({"  " + contest.label,
                            ContestantName(study, winner),
                            ContestantName(study, *verdict.runnerUp),
                            FormatRatio(verdict.lead.ratio.value),
                            FormatSignificance(study, verdict) +
                                (always ? "" : "; converged " + FormatConverged(winner))});
        }
    }
    return rows.size() > 2 ? rows : TextRows();
}

} // namespace

std::string
TerminalTables(const Results& results)
{
    if (results.singleRun)
    {
        const CellRuns& cell = results.settings[0][0];
        const RunRecord& run = cell.runs[0];
        TextRows rows{{"algorithm", cell.Name()},
                      {"status", run.status + (run.reason.empty() ? "" : ": " + run.reason)},
                      {"error", FormatCost(run.Figure("error"))}};
        for (const Metric& metric : METRICS)
        {
            if (!cell.Costs(metric).empty())
            {
                rows.push_back({metric.label, FormatCost(run.Figure(metric.key))});
            }
        }
        return Aligned(rows, "ll");
    }
    TextRows winners = WinnerRows(results, TRANSMISSIONS, "Fewest transmissions");
    const TextRows quickest = WinnerRows(results, TIME, "Shortest time");
    winners.insert(winners.end(), quickest.begin(), quickest.end());
    std::string text = CostTable(results) + Aligned(winners, "lllrl");
    const std::vector<std::string> caveats = Caveats(results);
    text += caveats.empty() ? "" : "\n";
    for (const std::string& caveat : caveats)
    {
        text += Printable(caveat) + "\n";
    }
    return text;
}

} // namespace netopt
