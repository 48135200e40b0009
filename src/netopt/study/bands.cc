#include "netopt/study/bands.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/io/text-file.h"
#include "netopt/study/statistics.h"

#include <algorithm>
#include <fstream>

namespace netopt
{
namespace
{

using Samples = std::vector<std::vector<double>>;

/** Reads a trace row by row, since it may be long. */
class TraceReader
{
  public:
    explicit TraceReader(const std::string& path)
        : m_path(path),
          m_file(path)
    {
        if (!m_file)
        {
            RefuseFile(path, "read it");
        }
        std::getline(m_file, m_line);
        m_header = Split(m_line, ',');
    }

    std::size_t Column(const std::string& key) const
    {
        const auto found = std::find(m_header.begin(), m_header.end(), key);
        if (found == m_header.end())
        {
            throw InputError(m_path + ": there is no column " + key);
        }
        return static_cast<std::size_t>(found - m_header.begin());
    }

    bool Next()
    {
        if (!std::getline(m_file, m_line))
        {
            return false;
        }
        ++m_number;
        m_starts.assign(1, 0);
        for (auto at = m_line.find(','); at != std::string::npos; at = m_line.find(',', at + 1))
        {
            m_starts.push_back(at + 1);
        }
        if (m_starts.size() != m_header.size())
        {
            throw InputError(m_path + ": line " + std::to_string(m_number) + " is damaged");
        }
        m_starts.push_back(m_line.size() + 1);
        return true;
    }

    /** Infinite for what is not a finite number. */
    double Value(std::size_t column) const
    {
        const std::size_t size = m_starts[column + 1] - m_starts[column] - 1;
        return ParseNumber({m_line.data() + m_starts[column], size}).value_or(INFINITY);
    }

  private:
    std::string m_path;
    std::ifstream m_file;
    std::string m_line;
    std::size_t m_number = 1;
    std::vector<std::string> m_header;
    std::vector<std::size_t> m_starts;
};

/** Where there is no line from one to the other, as at the start or in a blow-up, the later. */
double
Between(double earlier, double later, double share)
{
    const double value = earlier + share * (later - earlier);
    return std::isfinite(value) ? value : later;
}

/** The logarithm of the run's error, by probe and cost. */
Samples
SampleTrace(const RunRecord& run, const std::vector<Probe>& probes)
{
    Samples samples(probes.size());
    double before = INFINITY;
    if (run.HasFiles())
    {
        TraceReader trace(run.folder + "/trace.csv");
        const std::size_t errorColumn = trace.Column("error");
        const std::size_t innerColumn = trace.Column("inner_iterations");
        std::vector<std::size_t> columns;
        columns.reserve(probes.size());
        for (const Probe& probe : probes)
        {
            const bool all = probe.metric.key == ALL_ITERATIONS.key || probe.costs.empty();
            columns.push_back(trace.Column(all ? "iteration" : probe.metric.key));
        }
        std::vector<double> spent(probes.size());
        while (trace.Next())
        {
            const double level = std::log(std::max(trace.Value(errorColumn), 1e-300));
            for (std::size_t p = 0; p < probes.size(); ++p)
            {
                const std::vector<double>& costs = probes[p].costs;
                const double now =
                    probes[p].metric.key == ALL_ITERATIONS.key
                        ? AllIterations(trace.Value(columns[p]), trace.Value(innerColumn))
                        : trace.Value(columns[p]);
                for (auto k = samples[p].size(); k < costs.size() && costs[k] <= now; ++k)
                {
                    samples[p].push_back(
                        Between(before, level, (costs[k] - spent[p]) / (now - spent[p])));
                }
                spent[p] = now;
            }
            before = level;
        }
    }
    for (std::size_t p = 0; p < probes.size(); ++p)
    {
        samples[p].resize(probes[p].costs.size(), before);
    }
    return samples;
}

} // namespace

std::vector<std::vector<BandPoint>>
ErrorBands(const CellRuns& cell, const std::vector<Probe>& probes)
{
    std::vector<Samples> runs;
    runs.reserve(cell.runs.size());
    for (const RunRecord& run : cell.runs)
    {
        runs.push_back(SampleTrace(run, probes));
    }
    std::vector<std::vector<BandPoint>> bands(probes.size());
    std::vector<double> levels(runs.size());
    for (std::size_t p = 0; p < probes.size(); ++p)
    {
        for (std::size_t k = 0; k < probes[p].costs.size(); ++k)
        {
            std::transform(runs.begin(), runs.end(), levels.begin(), [&](const Samples& run) {
                return run[p][k];
            });
            std::sort(levels.begin(), levels.end());
            bands[p].push_back({probes[p].costs[k],
                                std::exp(Quantile(levels, 0.25)),
                                std::exp(Quantile(levels, 0.5)),
                                std::exp(Quantile(levels, 0.75))});
        }
    }
    return bands;
}

} // namespace netopt
