#include "netopt/base/text.h"
#include "netopt/study/bands.h"
#include "netopt/study/escape.h"
#include "netopt/study/report/figure.h"
#include "netopt/study/statistics.h"

#include <algorithm>

namespace netopt
{
namespace
{

struct CostAxis
{
    Metric metric;
    double low = 0;
    double high = 0;
    bool logarithmic = false;
};

struct ErrorAxis
{
    double low = INFINITY;
    double high = 0;

    double Clamp(double error) const
    {
        return std::isnan(error) ? high : std::clamp(error, low, high);
    }
};

/** By cell, then cost axis. */
using GroupBands = std::vector<std::vector<std::vector<BandPoint>>>;

/** What the runs had spent when they ended, however they ended, in rising order. */
std::vector<double>
RunEnds(const CellRuns& cell, const Metric& metric)
{
    const bool known = !cell.Costs(metric).empty();
    std::vector<double> ends;
    for (const RunRecord& run : cell.runs)
    {
        if (run.Figure(metric.key) > 0 && known)
        {
            ends.push_back(run.Figure(metric.key));
        }
    }
    std::sort(ends.begin(), ends.end());
    return ends;
}

/**
 * The same for all of a study's figures, so that they compare. It is logarithmic where a linear
 * one would squeeze the quickest algorithm out of sight.
 */
CostAxis
FitCostAxis(const Results& results, const Metric& metric)
{
    CostAxis axis{metric};
    double quickest = INFINITY;
    for (const CellGroup& group : results.groups)
    {
        for (const CellRuns& cell : group)
        {
            const std::vector<double> ends = RunEnds(cell, metric);
            if (!ends.empty())
            {
                axis.high = std::max(axis.high, ends.back());
                quickest = std::min(quickest, Quantile(ends, 0.5));
            }
        }
    }
    axis.logarithmic = axis.high > 12 * quickest;
    if (axis.logarithmic)
    {
        const double least = IsBuiltInMetric(metric.key) && quickest >= 5 ? 1 : 0;
        axis.low = std::max(least, std::pow(10, std::floor(std::log10(quickest / 5))));
    }
    return axis;
}

Probe
ProbeAlong(const CostAxis& axis, const CellRuns& cell)
{
    const int steps = cell.runs.size() == 1 ? 400 : 100;
    const std::vector<double> ends = RunEnds(cell, axis.metric);
    Probe probe{axis.metric, {}};
    for (int k = 0; k <= steps && !ends.empty() && ends.back() > axis.low; ++k)
    {
        const double share = static_cast<double>(k) / steps;
        probe.costs.push_back(axis.logarithmic ? axis.low * std::pow(ends.back() / axis.low, share)
                                               : ends.back() * share);
    }
    return probe;
}

/** From the tolerance up to the bands' top, but not so far that a blow-up flattens the rest. */
ErrorAxis
FitErrorAxis(const CellGroup& group, const GroupBands& bands)
{
    ErrorAxis axis;
    double start = 0;
    for (std::size_t c = 0; c < group.size(); ++c)
    {
        for (const RunRecord& run : group[c].runs)
        {
            axis.low = std::fmin(axis.low, run.Figure("tol"));
        }
        for (const std::vector<BandPoint>& band : bands[c])
        {
            if (!band.empty() && std::isfinite(band[0].median))
            {
                start = start == 0 ? band[0].median : std::min(start, band[0].median);
            }
            for (const BandPoint& point : band)
            {
                axis.high = std::max(axis.high, point.high);
            }
        }
    }
    axis.high = std::max(std::min(axis.high, 1e4 * std::max(start, 1.0)), 10 * axis.low);
    axis.high = std::pow(10, std::ceil(std::log10(axis.high) - 1e-9));
    return axis;
}

std::string
ErrorAxisCommands(const ErrorAxis& axis, bool labelled)
{
    const int lowest = static_cast<int>(std::ceil(std::log10(axis.low) - 1e-9));
    const int highest = static_cast<int>(std::lround(std::log10(axis.high)));
    std::vector<std::string> tics;
    for (int power = lowest; power <= highest; power += 1 + (highest - lowest) / 7)
    {
        const std::string exponent = std::to_string(power);
        tics.push_back((labelled ? "\"10^{" + exponent + "}\"" : "\"\"") + " 1e" + exponent);
    }
    return "set yrange [" + FormatExact(axis.low) + ":" + FormatShort(axis.high) +
           "]\nset logscale y\nset ytics (" + Join(tics, ", ") + ")\n" +
           (labelled ? "set ylabel \"error\" offset 1.5,0\n" : "unset ylabel\n");
}

/** The line is not drawn within the tolerance, and the band ends where all of it stays there. */
std::vector<std::vector<double>>
BandRows(const std::vector<BandPoint>& band, const ErrorAxis& axis)
{
    std::vector<std::vector<double>> rows;
    std::size_t end = band.size();
    while (end > 1 && band[end - 2].high <= axis.low)
    {
        --end;
    }
    for (std::size_t k = 0; k < end; ++k)
    {
        const bool stays = band[k].median <= axis.low && k > 0 && band[k - 1].median <= axis.low;
        rows.push_back({band[k].cost,
                        stays ? NAN : axis.Clamp(band[k].median),
                        axis.Clamp(band[k].low),
                        axis.Clamp(band[k].high)});
    }
    return rows;
}

std::vector<std::vector<double>>
UnconvergedEnds(const CellRuns& cell, const CostAxis& costs, const ErrorAxis& errors)
{
    std::vector<std::vector<double>> rows;
    for (const RunRecord& run : cell.runs)
    {
        if (run.HasFiles() && !run.Converged() && !cell.Costs(costs.metric).empty())
        {
            rows.push_back({std::max(run.Figure(costs.metric.key), costs.low),
                            errors.Clamp(run.Figure("error"))});
        }
    }
    return rows;
}

void
PlotCell(Figure& figure,
         const CellRuns& cell,
         const std::vector<BandPoint>& band,
         const CostAxis& costs,
         const ErrorAxis& errors)
{
    std::vector<std::string>& plots = figure.panels.back().plots;
    const std::string colour = "\"" + AlgorithmColour(cell.cell.algorithmIndex) + "\"";
    const std::string heading = cell.name + ": " + costs.metric.label;
    if (!band.empty())
    {
        const std::string data =
            figure.AddData(heading + ", median error, lower and upper quartile",
                           BandRows(band, errors));
        // Bands go under every line.
        plots.insert(plots.begin(),
                     data + " using 1:3:4 with filledcurves fillcolor " + colour +
                         " fillstyle transparent solid 0.17 noborder");
        // Where lines coincide, their points still show.
        const std::size_t interval = band.size() / 100 * (13 + 3 * (cell.cell.algorithmIndex % 5));
        plots.push_back(data + " using 1:2 with linespoints pointinterval " +
                        std::to_string(interval) + " " + AlgorithmStyle(cell.cell.algorithmIndex));
    }
    const auto ends = UnconvergedEnds(cell, costs, errors);
    if (!ends.empty())
    {
        plots.push_back(figure.AddData(heading + " and error where runs gave up", ends) +
                        " with points pointtype 2 linewidth 2 linecolor " + colour);
    }
}

void
PlotErrors(Figure& figure, const CellGroup& group, const std::vector<CostAxis>& axes)
{
    const auto moved = [](const CellRuns& cell) { return !RunEnds(cell, ALL_ITERATIONS).empty(); };
    if (std::none_of(group.begin(), group.end(), moved))
    {
        figure.caption += ": no run got beyond its start";
        return;
    }
    GroupBands bands;
    bool givenUp = false;
    for (const CellRuns& cell : group)
    {
        std::vector<Probe> probes;
        probes.reserve(axes.size());
        for (const CostAxis& axis : axes)
        {
            probes.push_back(ProbeAlong(axis, cell));
        }
        bands.push_back(ErrorBands(cell, probes));
        figure.key.emplace_back(cell.name,
                                "linespoints " + AlgorithmStyle(cell.cell.algorithmIndex));
        givenUp = givenUp || cell.Count("diverged") + cell.Count("limit") > 0;
    }
    if (givenUp)
    {
        figure.key.emplace_back("did not converge",
                                "points pointtype 2 linewidth 2 linecolor \"#555555\"");
    }
    const ErrorAxis errors = FitErrorAxis(group, bands);
    figure.layout.columns = std::clamp<std::size_t>(axes.size(), 2, 5);
    for (std::size_t a = 0; a < axes.size(); ++a)
    {
        const CostAxis& axis = axes[a];
        figure.panels.emplace_back().commands =
            AxisCommands("x", axis.low, axis.high * 1.03, axis.logarithmic) + "set xlabel " +
            GnuplotText(axis.metric.label) + " offset 0,0.4\n" + ErrorAxisCommands(errors, a == 0);
        for (std::size_t c = 0; c < group.size(); ++c)
        {
            PlotCell(figure, group[c], bands[c][a], axis, errors);
        }
    }
}

} // namespace

std::vector<Figure>
ErrorFigures(const Results& results)
{
    std::vector<CostAxis> axes;
    for (const Metric& metric : results.Costs())
    {
        const CostAxis axis = FitCostAxis(results, metric);
        if (axis.high > 0 && metric.grows)
        {
            axes.push_back(axis);
        }
    }
    std::vector<Figure> figures;
    for (const CellGroup& group : results.groups)
    {
        const std::string label = results.study.Label(group[0].cell.options);
        Figure& figure = figures.emplace_back();
        figure.topic = Figure::ERROR_CURVES;
        figure.name =
            Slug(label.empty() ? "error" : "error " + std::to_string(figures.size()) + " " + label);
        figure.caption = label.empty() ? "Error against cost" : label;
        PlotErrors(figure, group, axes);
    }
    return figures;
}

} // namespace netopt
