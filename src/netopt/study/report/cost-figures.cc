#include "netopt/base/text.h"
#include "netopt/study/escape.h"
#include "netopt/study/report/figure.h"
#include "netopt/study/statistics.h"

#include <algorithm>

namespace netopt
{
namespace
{

/** The horizontal axis: loss to scale, and any other option's values evenly spaced. */
struct Sweep
{
    std::string option;
    std::map<std::string, double> places;
    std::string commands;
    double dodge = 0;     //!< between neighbouring algorithms, whose points would hide each other
    double middle = 0;    //!< the index of an algorithm that is not moved
    bool slanted = false; //!< its labels are too long to lie side by side
};

/** Without the parts that all have, so that "mesh:50" and "mesh:100" give "50" and "100". */
std::vector<std::string>
ShortLabels(const std::vector<std::string>& values)
{
    std::vector<std::string> labels;
    for (const std::string& value : values)
    {
        const std::vector<std::string> words = Split(value.substr(value.rfind('/') + 1), ':');
        std::vector<std::string> own;
        for (std::size_t k = 0; k < words.size(); ++k)
        {
            const bool common = std::all_of(values.begin(), values.end(), [&](auto& other) {
                const std::vector<std::string> theirs = Split(other, ':');
                return k < theirs.size() && theirs[k] == words[k];
            });
            if (!common)
            {
                own.push_back(words[k]);
            }
        }
        labels.push_back(own.empty() ? value : Join(own, ":"));
    }
    return labels;
}

Sweep
SweepOf(const Study& study)
{
    Sweep sweep{SweptOption(study), {}, {}};
    const std::vector<std::string>& values = study.options.at(sweep.option);
    const std::vector<std::string> labels = ShortLabels(values);
    std::vector<std::string> tics;
    double low = INFINITY;
    double high = 0;
    for (std::size_t k = 0; k < values.size(); ++k)
    {
        const auto even = static_cast<double>(k);
        const double place = sweep.option == "loss" ? ParseNumber(values[k]).value_or(even) : even;
        sweep.places[values[k]] = place;
        low = std::min(low, place);
        high = std::max(high, place);
        sweep.slanted = sweep.slanted || labels[k].size() * values.size() > 22;
        // A tic's label is a format.
        tics.push_back(GnuplotText(Join(Split(labels[k], '%'), "%%")) + " " + FormatExact(place));
    }
    const double margin = std::max(high - low, 1e-3) / 10;
    const auto algorithms = static_cast<double>(study.algorithms.size());
    sweep.dodge = margin / std::max(algorithms, 4.0);
    sweep.middle = (algorithms - 1) / 2;
    sweep.commands = "set xrange [" + FormatShort(low - margin) + ":" + FormatShort(high + margin) +
                     "]\nset xtics noenhanced " + (sweep.slanted ? "rotate by 40 right " : "") +
                     "(" + Join(tics, ", ") + ")\nset xlabel " + GnuplotText(sweep.option) +
                     " noenhanced offset 0,0.4\n";
    return sweep;
}

struct CostRange
{
    double low = INFINITY;
    double high = 0;
    bool logarithmic = false;
};

CostRange
FitCostRange(const std::vector<const CellRuns*>& cells, const Metric& metric)
{
    CostRange range;
    for (const CellRuns* cell : cells)
    {
        const Estimate median = Median(cell->Costs(metric));
        for (const double value : {median.low, median.value, median.high})
        {
            if (std::isfinite(value) && value > 0)
            {
                range.low = std::min(range.low, value);
                range.high = std::max(range.high, value);
            }
        }
    }
    if (range.high == 0)
    {
        return {0, 1, false};
    }
    return range.high > 10 * range.low ? CostRange{range.low / 1.5, range.high * 1.5, true}
                                       : CostRange{0, range.high * 1.12, false};
}

/** `cells` are one algorithm's, along the sweep. Returns whether a median is lacking. */
bool
PlotSweep(Figure& figure,
          const std::vector<const CellRuns*>& cells,
          const Sweep& sweep,
          const Metric& metric,
          const CostRange& range)
{
    std::vector<std::vector<double>> rows;
    std::vector<std::vector<double>> lacking;
    std::vector<std::vector<double>> unbounded;
    for (const CellRuns* cell : cells)
    {
        const double place = sweep.places.at(cell->cell.options.at(sweep.option));
        const Estimate median = Median(cell->Costs(metric));
        rows.push_back({place, median.value, median.low, median.high});
        if (std::isinf(median.value))
        {
            lacking.push_back({place, range.high});
        }
        else if (std::isinf(median.high))
        {
            unbounded.push_back({place, median.low, range.high});
        }
    }
    std::sort(rows.begin(), rows.end(), [](auto& a, auto& b) { return a[0] < b[0]; });
    Panel& panel = figure.panels.back();
    const std::size_t algorithm = cells[0]->cell.algorithmIndex;
    const std::string colour = " linecolor \"" + AlgorithmColour(algorithm) + "\"";
    const std::string heading = cells[0]->name + (panel.title.empty() ? "" : ", " + panel.title) +
                                ": " + sweep.option + ", median " + metric.label;
    const std::string data = figure.AddData(heading + ", its 95% interval", rows);
    const double shift = sweep.dodge * (static_cast<double>(algorithm) - sweep.middle);
    const std::string x = " using ($1 + " + FormatShort(shift) + ")";
    const std::string bar = " with vectors nohead linewidth 1.2" + colour;
    panel.plots.push_back(data + x + ":3:(0):($4-$3)" + bar);
    if (!unbounded.empty())
    {
        const std::string what = " has no upper bound; its lower bound, the top of the axis";
        panel.plots.push_back(figure.AddData(heading + what, unbounded) + x + ":2:(0):($3-$2)" +
                              bar);
    }
    panel.plots.push_back(data + x + ":2 with linespoints " + AlgorithmStyle(algorithm));
    if (!lacking.empty())
    {
        panel.plots.push_back(
            figure.AddData(heading + " is unknown; the top of the axis", lacking) + x +
            ":2 with points pointtype 2 linewidth 2" + colour);
    }
    return !lacking.empty();
}

/** By algorithm. */
std::map<std::size_t, std::vector<const CellRuns*>>
LinesOf(const std::vector<const CellRuns*>& cells,
        const std::string& delivery,
        const Metric& metric)
{
    std::map<std::size_t, std::vector<const CellRuns*>> lines;
    for (const CellRuns* cell : cells)
    {
        if (ValueOf(cell->cell.options, "delivery", "") == delivery && !cell->Costs(metric).empty())
        {
            lines[cell->cell.algorithmIndex].push_back(cell);
        }
    }
    return lines;
}

void
PlotCosts(Figure& figure, const std::vector<const CellRuns*>& cells, const Results& results)
{
    const Study& study = results.study;
    const Sweep sweep = SweepOf(study);
    const std::vector<std::string> deliveries = study.options.count("delivery") == 0
                                                    ? std::vector<std::string>{""}
                                                    : study.options.at("delivery");
    const bool several = deliveries.size() > 1;
    figure.layout = {deliveries.size() == 3 ? 3U : 4U, 230, 72, 78, sweep.slanted ? 140.0 : 58.0};
    std::map<std::size_t, std::string> names;
    bool lacking = false;
    for (const Metric& metric : several ? results.RankedCosts() : results.Costs())
    {
        const CostRange range = FitCostRange(cells, metric);
        for (const std::string& delivery : deliveries)
        {
            figure.panels.push_back(
                {several ? delivery + " delivery" : "",
                 sweep.commands + AxisCommands("y", range.low, range.high, range.logarithmic) +
                     "set ylabel " + GnuplotText(metric.label) + " offset 0.2,0\n",
                 {}});
            for (const auto& [algorithm, line] : LinesOf(cells, delivery, metric))
            {
                names[algorithm] = line[0]->name;
                lacking = PlotSweep(figure, line, sweep, metric, range) || lacking;
            }
        }
    }
    for (const auto& [algorithm, name] : names)
    {
        figure.key.emplace_back(name, "linespoints " + AlgorithmStyle(algorithm));
    }
    if (lacking)
    {
        figure.key.emplace_back("no median",
                                "points pointtype 2 linewidth 2 linecolor \"#555555\"");
    }
}

} // namespace

std::string
SweptOption(const Study& study)
{
    std::vector<std::string> axes = study.Axes();
    axes.erase(std::remove(axes.begin(), axes.end(), "delivery"), axes.end());
    return axes.empty() ? "" : axes.back();
}

std::vector<Figure>
CostFigures(const Results& results)
{
    const Study& study = results.study;
    const std::string swept = SweptOption(study);
    if (swept.empty())
    {
        return {};
    }
    // The swept option and delivery are the last axes, so a figure's settings come in a row.
    std::vector<std::pair<std::string, std::vector<const CellRuns*>>> groups;
    for (const CellGroup& group : results.groups)
    {
        const std::string label = study.Label(group[0].cell.options, {swept, "delivery"});
        if (groups.empty() || groups.back().first != label)
        {
            groups.emplace_back().first = label;
        }
        for (const CellRuns& cell : group)
        {
            groups.back().second.push_back(&cell);
        }
    }
    std::vector<Figure> figures;
    for (const auto& [label, cells] : groups)
    {
        Figure& figure = figures.emplace_back();
        figure.topic = Figure::COSTS;
        figure.name =
            Slug(label.empty() ? "cost" : "cost " + std::to_string(figures.size()) + " " + label);
        figure.caption = label.empty() ? "Cost to converge against " + swept : label;
        PlotCosts(figure, cells, results);
    }
    return figures;
}

} // namespace netopt
