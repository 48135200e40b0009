#include "netopt/base/text.h"
#include "netopt/io/csv.h"
#include "netopt/study/report/tables.h"
#include "netopt/study/statistics.h"
#include "netopt/study/study-folder.h"

#include <algorithm>

namespace netopt
{
namespace
{

/** Cells, each with the name of its column. */
class CsvRow
{
  public:
    /** Starts with the columns that name a cell of the study. */
    CsvRow(const Study& study, const CellRuns& cell)
    {
        const Options& options = cell.cell.options;
        Text("algorithm", cell.cell.algorithm);
        Text("loss", ValueOf(options, "loss", "0"));
        Text("delivery", ValueOf(options, "delivery", "reliable"));
        for (const std::string& axis : study.Axes())
        {
            if (axis != "loss" && axis != "delivery")
            {
                Text(axis, options.at(axis));
            }
        }
    }

    /** An option that varies may already have the column, as tol does. */
    void Text(const std::string& name, const std::string& text)
    {
        if (std::find(m_names.begin(), m_names.end(), CsvText(name)) == m_names.end())
        {
            m_names.push_back(CsvText(name));
            m_cells.push_back(CsvText(text));
        }
    }

    /** What is not finite is left empty, and what is whole has no exponent. */
    void Number(const std::string& name, double value)
    {
        if (std::abs(value) < 1e15 && value == std::floor(value))
        {
            Text(name, std::to_string(std::llround(value)));
            return;
        }
        Text(name, std::isfinite(value) ? FormatExact(value) : "");
    }

    void Interval(const std::string& name, const Estimate& estimate)
    {
        Number(name, estimate.value);
        Number(name + "_low", estimate.low);
        Number(name + "_high", estimate.high);
    }

    void AppendTo(std::string& table) const
    {
        table += table.empty() ? Join(m_names, ",") + "\n" : "";
        table += Join(m_cells, ",") + "\n";
    }

  private:
    std::vector<std::string> m_names;
    std::vector<std::string> m_cells;
};

void
AddMetricColumns(CsvRow& row, const Metric& metric, const CellRuns& cell, const CellRuns& baseline)
{
    const std::string key = metric.key;
    std::vector<double> costs = cell.Costs(metric);
    Paired paired = ComparePaired(costs, baseline.Costs(metric));
    // A ratio of 0 only says that the baseline did not converge.
    for (double* ratio : {&paired.ratio.value, &paired.ratio.low, &paired.ratio.high})
    {
        *ratio = *ratio > 0 ? *ratio : NAN;
    }
    row.Interval(key + "_median", Median(costs));
    row.Interval(key + "_mean", Mean(costs));
    std::sort(costs.begin(), costs.end());
    row.Number(key + "_min", Quantile(costs, 0));
    row.Number(key + "_max", Quantile(costs, 1));
    row.Interval(key + "_ratio", paired.ratio);
    row.Number(key + "_p", costs.empty() || &cell == &baseline ? NAN : paired.p);
}

void
AddRunRows(std::string& table, const Results& results, const CellRuns& cell)
{
    const std::string folder = CellFolder(results.study, cell.cell, "").substr(1);
    std::vector<RunRecord> runs = cell.runs;
    for (std::size_t k = runs.size(); k < results.study.replications.size(); ++k)
    {
        runs.emplace_back().run = results.study.replications[k];
    }
    const CsvRow start(results.study, cell);
    for (const RunRecord& run : runs)
    {
        CsvRow row = start;
        row.Text("run", std::to_string(run.run));
        row.Text("status", run.status);
        row.Text("central", cell.central ? "true" : "false");
        for (const char* key : RUN_FIGURES)
        {
            row.Number(key, run.HasFiles() ? run.Figure(key) : NAN);
        }
        row.Text("reason", run.reason);
        row.Text("folder", run.HasFiles() ? folder + "/" + std::to_string(run.run) : "");
        row.AppendTo(table);
    }
}

} // namespace

std::string
RunsCsv(const Results& results)
{
    std::string table;
    for (const Setting& setting : results.settings)
    {
        for (const CellRuns& cell : setting)
        {
            AddRunRows(table, results, cell);
        }
    }
    return table;
}

std::string
SummaryCsv(const Results& results)
{
    std::string table;
    for (const Setting& setting : results.settings)
    {
        for (const CellRuns& cell : setting)
        {
            const auto runs = static_cast<double>(cell.runs.size());
            CsvRow row(results.study, cell);
            row.Text("central", cell.central ? "true" : "false");
            row.Number("runs", runs);
            for (const char* status : RUN_STATUSES)
            {
                row.Number(status, static_cast<double>(cell.Count(status)));
            }
            row.Number("share_converged", static_cast<double>(cell.Count("converged")) / runs);
            row.Text("baseline", BaselineOf(setting).cell.algorithm);
            for (const Metric& metric : METRICS)
            {
                AddMetricColumns(row, metric, cell, BaselineOf(setting));
            }
            row.AppendTo(table);
        }
    }
    return table;
}

} // namespace netopt
