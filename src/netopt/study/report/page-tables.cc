#include "netopt/base/text.h"
#include "netopt/study/escape.h"
#include "netopt/study/report/page.h"
#include "netopt/study/report/wording.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace netopt
{
namespace
{

std::string
WithSwatch(const CellRuns& cell, const std::string& name)
{
    return "<span class=\"swatch\" style=\"background:" +
           AlgorithmColour(cell.cell.algorithmIndex) + "\"></span>" + HtmlText(name);
}

std::string
SmallLine(const std::string& text, const std::string& style = "")
{
    return "<small" + (style.empty() ? "" : " class=\"" + style + "\"") + ">" + HtmlText(text) +
           "</small>";
}

std::string
ScrollingTable(const std::string& head, const std::string& body)
{
    return "<div class=\"scroll\"><table>\n<thead><tr>" + head + "</tr></thead>\n<tbody>\n" + body +
           "</tbody></table></div>\n";
}

std::string
ConvergenceWarning(const CellRuns& cell)
{
    const bool always = cell.Count("converged") == cell.runs.size();
    return always ? "" : SmallLine("converged " + FormatConverged(cell), "bad");
}

std::string
VerdictCells(const Study& study, const Verdict& verdict)
{
    if (verdict.winner == nullptr)
    {
        return "<td colspan=\"5\" class=\"bad\">No algorithm converges in most runs.</td>";
    }
    const std::string winner = "<td><b>" +
                               WithSwatch(*verdict.winner, ContestantName(study, *verdict.winner)) +
                               "</b>" + ConvergenceWarning(*verdict.winner) +
                               "</td><td class=\"number\">" + FormatCost(verdict.median) + "</td>";
    if (verdict.runnerUp == nullptr)
    {
        return winner + "<td colspan=\"3\">It has no rival.</td>";
    }
    const Estimate& lead = verdict.lead.ratio;
    const bool bounded = lead.low > 0 && std::isfinite(lead.high);
    return winner + "<td>" +
           WithSwatch(*verdict.runnerUp, ContestantName(study, *verdict.runnerUp)) +
           ConvergenceWarning(*verdict.runnerUp) + "</td><td class=\"number\">" +
           FormatRatio(lead.value) +
           (bounded ? SmallLine(FormatCost(lead.low) + " to " + FormatCost(lead.high)) : "") +
           "</td><td class=\"" + (verdict.IsSignificant() ? "good" : "unsure") + "\">" +
           HtmlText(FormatSignificance(study, verdict)) + "</td>";
}

/** A sentence, where one contestant wins everywhere beyond doubt. */
std::string
Headline(const Study& study, const std::vector<Verdict>& verdicts, const std::string& feat)
{
    std::set<std::string> algorithms;
    std::set<std::string> contestants;
    for (const Verdict& verdict : verdicts)
    {
        if (!verdict.IsSignificant() || !ConvergenceWarning(*verdict.winner).empty())
        {
            return "";
        }
        algorithms.insert(verdict.winner->Name());
        contestants.insert(ContestantName(study, *verdict.winner));
    }
    if (algorithms.size() > 1 || (contestants.size() > 1 && study.algorithms.size() == 1))
    {
        return "";
    }
    const CellRuns& winner = *verdicts[0].winner;
    const bool byDelivery = contestants.size() == 1 && contestants != algorithms;
    return "<p class=\"headline\"><b>" + HtmlText(winner.Name()) + "</b>" +
           (byDelivery ? " with " + HtmlText(winner.cell.options.at("delivery")) + " delivery "
                       : " ") +
           feat + (verdicts.size() > 1 ? " in every setting" : "") + ".</p>\n";
}

std::string
MetricCell(const CellRuns& cell, const CellRuns& baseline, const Metric& metric, double least)
{
    const std::vector<double> costs = cell.Costs(metric);
    const double median = Median(costs).value;
    const std::string ratio = FormatRatio(ComparePaired(costs, baseline.Costs(metric)).ratio.value);
    const bool best = !cell.central && std::isfinite(median) && median == least;
    const Estimate mean = Mean(costs);
    return "<td class=\"number\">" +
           (best ? "<b>" + FormatCost(median) + "</b>" : FormatCost(median)) +
           (std::isnan(mean.value) ? "" : SmallLine(FormatMean(mean))) +
           "</td><td class=\"ratio\">" + (&cell == &baseline || ratio == "-" ? "" : ratio) +
           "</td>";
}

std::string
SettingRows(const Study& study, const Setting& setting)
{
    const std::string label = study.Label(setting[0].cell.options);
    std::string rows = label.empty() ? ""
                                     : "<tr class=\"group\"><th colspan=\"12\">" + HtmlText(label) +
                                           "</th></tr>\n";
    std::vector<double> least(METRICS.size(), INFINITY);
    for (const CellRuns& cell : setting)
    {
        for (std::size_t m = 0; m < METRICS.size() && !cell.central; ++m)
        {
            least[m] = std::min(least[m], Median(cell.Costs(METRICS[m])).value);
        }
    }
    for (const CellRuns& cell : setting)
    {
        const bool always = cell.Count("converged") == cell.runs.size();
        rows += "<tr><th>" + WithSwatch(cell, cell.Name()) + "</th><td" +
                (always ? ">" : " class=\"bad\">") + FormatConverged(cell) + "</td>";
        for (std::size_t m = 0; m < METRICS.size(); ++m)
        {
            rows += MetricCell(cell, BaselineOf(setting), METRICS[m], least[m]);
        }
        rows += "</tr>\n";
    }
    return rows;
}

} // namespace

std::string
WinnersSection(const Results& results)
{
    const std::vector<Contest> contests = ContestsOf(results);
    if (std::all_of(contests.begin(), contests.end(), [](auto& c) { return c.cells.size() < 2; }))
    {
        return "";
    }
    const bool labelled = !contests[0].label.empty();
    std::string headlines;
    std::string rows;
    for (const auto& [metric, heading, feat] :
         {std::tuple{TRANSMISSIONS, "Fewest transmissions", "needs the fewest transmissions"},
          {TIME, "Shortest simulated time, in seconds", "takes the shortest time"}})
    {
        rows += std::string("<tr class=\"group\"><th colspan=\"6\">") + heading + "</th></tr>\n";
        std::vector<Verdict> verdicts;
        for (const Contest& contest : contests)
        {
            rows += "<tr>" + (labelled ? "<th>" + HtmlText(contest.label) + "</th>" : "") +
                    VerdictCells(results.study, verdicts.emplace_back(Judge(contest, metric))) +
                    "</tr>\n";
        }
        headlines += Headline(results.study, verdicts, feat);
    }
    return "<section id=\"winners\"><h2>Which algorithm wins</h2>\n" + headlines +
           ScrollingTable(
               std::string(labelled ? "<th>setting</th>" : "") +
                   "<th>winner</th><th class=\"number\">its median</th><th>next best</th>"
                   "<th class=\"number\">which needs</th><th>significant?</th>",
               rows) +
           "<p class=\"note\">The winner has the least median cost to converge. The next best is "
           "another algorithm, at its best delivery; what it needs is the median ratio on the same "
           "networks, with its 95% interval. A win is significant if a sign test on those pairs "
           "gives p ≤ 0.05 against every rival. A run that did not converge loses its pair, and "
           "central baselines do not compete.</p></section>\n";
}

std::string
NumbersSection(const Results& results)
{
    std::string head = "<th>algorithm</th><th>converged</th>";
    for (const Metric& metric : METRICS)
    {
        head += std::string("<th class=\"number\">") + metric.label + "</th><th></th>";
    }
    std::string rows;
    for (const Setting& setting : results.settings)
    {
        rows += SettingRows(results.study, setting);
    }
    return "<section id=\"numbers\"><h2>All the numbers</h2>\n<p class=\"note\">Each cost is the "
           "median, the least in bold, over the mean ± its 95% interval. Beside it is the median "
           "of "
           "paired ratios to the first algorithm that sends packets. A run that did not converge "
           "counts as infinitely dear: one such run leaves no mean, and half of them no median."
           "</p>\n" +
           ScrollingTable(head, rows) + "</section>\n";
}

std::string
UnconvergedSection(const Results& results)
{
    std::string rows;
    for (const Setting& setting : results.settings)
    {
        for (const CellRuns& cell : setting)
        {
            const auto first = std::find_if(cell.runs.begin(), cell.runs.end(), [](auto& run) {
                return !run.Converged() && run.status != "missing";
            });
            if (first != cell.runs.end())
            {
                rows += "<tr><th>" + WithSwatch(cell, cell.Name()) +
                        SmallLine(results.study.Label(cell.cell.options)) + "</th><td>" +
                        FormatConverged(cell) + "</td><td class=\"prose\">run " +
                        std::to_string(first->run) + ": " + HtmlText(first->reason) +
                        "</td></tr>\n";
            }
        }
    }
    if (rows.empty())
    {
        return "";
    }
    return "<section id=\"unconverged\"><h2>Runs that did not converge</h2>\n" +
           ScrollingTable("<th>algorithm</th><th>converged</th><th>the first cause</th>", rows) +
           "</section>\n";
}

std::string
RunSection(const CellRuns& cell)
{
    const RunRecord& run = cell.runs[0];
    std::string head = "<th class=\"number\">error</th><th class=\"number\">objective</th>"
                       "<th class=\"number\">central optimum</th>";
    std::string row = "<td class=\"number\">" + FormatCost(run.Figure("error")) + "</td>";
    for (const char* key : {"objective", "reference_objective"})
    {
        const double value = run.Figure(key);
        row +=
            "<td class=\"number\">" + (std::isnan(value) ? "-" : FormatShort(value, 9)) + "</td>";
    }
    for (const Metric& metric : METRICS)
    {
        if (!cell.Costs(metric).empty())
        {
            head += std::string("<th class=\"number\">") + metric.label + "</th>";
            row += "<td class=\"number\">" + FormatCost(run.Figure(metric.key)) + "</td>";
        }
    }
    return "<section id=\"result\"><h2>Result</h2>\n<p class=\"headline\"><b>" +
           HtmlText(cell.Name()) + "</b> " +
           (run.Converged() ? "converged" : "did not converge: " + HtmlText(run.reason)) +
           ".</p>\n" + ScrollingTable(head, "<tr>" + row + "</tr>\n") + "</section>\n";
}

} // namespace netopt
