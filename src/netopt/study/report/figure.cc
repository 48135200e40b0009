#include "netopt/study/report/figure.h"

#include "netopt/base/text.h"
#include "netopt/io/text-file.h"
#include "netopt/study/escape.h"
#include "netopt/study/processes.h"
#include "netopt/study/study-folder.h"

#include <pugixml.hpp>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace netopt
{
namespace
{

/** Okabe and Ito's colours without their yellow, then three of Paul Tol's muted ones. */
constexpr std::array PALETTE{"#D55E00",
                             "#0072B2",
                             "#009E73",
                             "#CC79A7",
                             "#E69F00",
                             "#56B4E9",
                             "#000000",
                             "#882255",
                             "#999933",
                             "#332288"};

constexpr double KEY_ROW = 19;
constexpr double TITLE_ROOM = 26;

std::string
TicLabel(double value)
{
    for (const auto& [unit, suffix] : {std::pair{1e9, "G"}, {1e6, "M"}, {1e3, "k"}})
    {
        if (value >= unit)
        {
            return FormatShort(value / unit) + suffix;
        }
    }
    return FormatShort(value);
}

std::vector<double>
LinearTics(double high)
{
    const double decade = std::pow(10, std::floor(std::log10(high / 5)));
    double step = 10 * decade;
    for (const double factor : {5, 2, 1})
    {
        step = high / (factor * decade) <= 5.5 ? factor * decade : step;
    }
    std::vector<double> tics;
    for (int k = 0; k * step <= high * 1.0001; ++k)
    {
        tics.push_back(k * step);
    }
    return tics;
}

std::vector<double>
LogarithmicTics(double low, double high)
{
    const double decades = std::log10(high / low);
    const int stride = decades > 6 ? 2 : 1;
    std::vector<double> tics;
    for (auto power = static_cast<int>(std::floor(std::log10(low)));
         power <= std::log10(high) + 1e-9;
         power += stride)
    {
        for (const double factor : decades < 2.5 ? std::vector{1.0, 3.0} : std::vector{1.0})
        {
            tics.push_back(factor * std::pow(10, power));
        }
    }
    return tics;
}

std::size_t
KeyRows(const Figure& figure)
{
    std::size_t longest = 0;
    for (const auto& entry : figure.key)
    {
        longest = std::max(longest, entry.first.size());
    }
    const double entryWidth = 9 * static_cast<double>(longest) + 70;
    const auto across =
        std::max<std::size_t>(1, static_cast<std::size_t>(FIGURE_WIDTH / entryWidth));
    return (figure.key.size() + across - 1) / across;
}

std::string
ScriptHead(const std::string& name, double height)
{
    std::ostringstream head;
    head << "# gnuplot " << name << ".gp makes the SVG, and gnuplot -e pdf=1 " << name
         << ".gp the PDF.\n"
         << "reset\nset encoding utf8\nif (exists(\"pdf\")) {\n"
         << "    set terminal pdfcairo size " << FIGURE_WIDTH / 100 << "in," << height / 100
         << "in font \"DejaVu Sans,13\" linewidth 1.2\n"
         << "    set output \"" << name << ".pdf\"\n    set pointsize 0.7\n} else {\n"
         << "    set terminal svg size " << FIGURE_WIDTH << "," << height
         << " dynamic font \"DejaVu Sans,12\" background \"white\"\n"
         << "    set output \"" << name << ".svg\"\n    set pointsize 0.8\n}\n"
         << "set border 3 linecolor \"#555555\"\nset tics nomirror out scale 0.5\n"
         << "set grid linetype 1 linecolor \"#E4E4E4\"\nset multiplot\n";
    return head.str();
}

std::string
FigureScript(const Figure& figure)
{
    const PanelLayout& layout = figure.layout;
    const std::size_t keyRows = KeyRows(figure);
    const bool titled = !figure.panels[0].title.empty();
    const double above = titled ? TITLE_ROOM : 6;
    const double top = 8 + KEY_ROW * static_cast<double>(keyRows) + (keyRows > 0 ? 8 : 0);
    const double pitch = above + layout.height + layout.below;
    const std::size_t rows = (figure.panels.size() + layout.columns - 1) / layout.columns;
    const double height = top + pitch * static_cast<double>(rows);
    const double stride =
        (FIGURE_WIDTH - layout.left - 20 + layout.gap) / static_cast<double>(layout.columns);

    std::ostringstream script;
    script << ScriptHead(figure.name, height);
    for (std::size_t k = 0; k < figure.panels.size(); ++k)
    {
        const Panel& panel = figure.panels[k];
        const std::size_t row = k / layout.columns;
        const double x = layout.left + stride * static_cast<double>(k % layout.columns);
        const double y = top + above + pitch * static_cast<double>(row);
        script << "\nset margins at screen " << x / FIGURE_WIDTH << ", at screen "
               << (x + stride - layout.gap) / FIGURE_WIDTH << ", at screen "
               << 1 - (y + layout.height) / height << ", at screen " << 1 - y / height << "\n"
               << "set title " << GnuplotText(panel.title) << " noenhanced offset 0,-0.6\n"
               << panel.commands << "unset key\n";
        std::vector<std::string> plots;
        for (const std::string& plot : panel.plots)
        {
            plots.push_back(plot + " notitle");
        }
        plots.emplace_back("NaN notitle"); // a panel may have no data
        if (k == 0 && keyRows > 0)
        {
            script << "set key at screen 0.5, screen " << 1 - 8 / height
                   << " center top vertical maxrows " << keyRows
                   << " Left reverse noenhanced samplen 2.5\n";
            for (const auto& [label, style] : figure.key)
            {
                plots.push_back("keyentry with " + style + " title " + GnuplotText(label));
            }
        }
        script << "plot " << Join(plots, ", \\\n     ") << "\n";
    }
    script << "\nunset multiplot\nunset output\n";
    return script.str();
}

/** Several figures share a page, so their ids get a prefix. Gives nothing if it is not XML. */
std::string
InlineSvg(const std::string& path, const Figure& figure)
{
    pugi::xml_document document;
    if (!document.load_file(path.c_str()))
    {
        return "";
    }
    for (const pugi::xpath_node& found : document.select_nodes("//title | //desc | //script"))
    {
        found.parent().remove_child(found.node());
    }
    for (const pugi::xpath_node& found : document.select_nodes("//g[@id]"))
    {
        found.node().remove_attribute("id");
    }
    for (const pugi::xpath_node& found :
         document.select_nodes("//@id | //use/@*[name()='xlink:href']"))
    {
        std::string value = found.attribute().value();
        value.insert(value.rfind('#', 0) == 0 ? 1 : 0, figure.name + "-");
        found.attribute().set_value(value.c_str());
    }
    pugi::xml_node svg = document.child("svg");
    svg.append_attribute("role") = "img";
    svg.append_attribute("aria-labelledby") = (figure.name + "-caption").c_str();
    std::ostringstream text;
    svg.print(text, "", pugi::format_raw);
    return text.str();
}

} // namespace

std::string
Figure::AddData(const std::string& heading, const std::vector<std::vector<double>>& rows)
{
    data += "# " + Printable(heading) + "\n";
    for (const std::vector<double>& row : rows)
    {
        for (std::size_t k = 0; k < row.size(); ++k)
        {
            data += std::isfinite(row[k]) ? FormatShort(row[k], 6) : "NaN";
            data += k + 1 < row.size() ? " " : "\n";
        }
    }
    data += "\n\n";
    return "\"" + name + ".dat\" index " + std::to_string(blocks++);
}

std::string
AlgorithmColour(std::size_t algorithm)
{
    return PALETTE[algorithm % PALETTE.size()];
}

std::string
AlgorithmStyle(std::size_t algorithm)
{
    constexpr std::array POINTS{7, 5, 9, 13, 11, 6, 4};
    return "linecolor \"" + AlgorithmColour(algorithm) + "\" linewidth 2 dashtype " +
           std::to_string(1 + algorithm / PALETTE.size() % 5) + " pointtype " +
           std::to_string(POINTS[algorithm % POINTS.size()]);
}

std::string
AxisCommands(const std::string& axis, double low, double high, bool logarithmic)
{
    std::vector<std::string> tics;
    for (const double tic : logarithmic ? LogarithmicTics(low, high) : LinearTics(high))
    {
        tics.push_back("\"" + TicLabel(tic) + "\" " + FormatShort(tic, 9));
    }
    const std::string range = "set " + axis + "range [" + FormatShort(logarithmic ? low : 0, 6) +
                              ":" + FormatShort(high, 6) + "]\n";
    return "unset logscale " + axis + "\n" + range +
           (logarithmic ? "set logscale " + axis + "\n" : "") + "set " + axis + "tics (" +
           Join(tics, ", ") + ")\n";
}

std::string
DrawFigures(std::vector<Figure>& figures, const std::string& folder, std::size_t width)
{
    MakeFolder(folder);
    std::vector<Figure*> drawn;
    for (Figure& figure : figures)
    {
        if (!figure.panels.empty())
        {
            WriteTextFile(folder + "/" + figure.name + ".dat", figure.data);
            WriteTextFile(folder + "/" + figure.name + ".gp", FigureScript(figure));
            drawn.push_back(&figure);
        }
    }
    std::string trouble;
    ProcessPool pool;
    pool.width = width;
    pool.work = [&](std::size_t k) {
        const std::string script = drawn[k]->name + ".gp";
        Execute({"gnuplot", "--default-settings", script, "-e", "pdf=1", script}, folder);
    };
    pool.ended = [&](std::size_t k, const ProcessEnd& end) {
        Figure& figure = *drawn[k];
        figure.svg = end.status == 0 ? InlineSvg(folder + "/" + figure.name + ".svg", figure) : "";
        if (figure.svg.empty())
        {
            trouble = end.status == 0 ? figure.name + ".svg is damaged" : end.Describe();
        }
    };
    pool.Run(drawn.size());
    return trouble;
}

} // namespace netopt
