#include "netopt/study/report/page.h"

#include "netopt/base/text.h"
#include "netopt/study/escape.h"
#include "netopt/study/report/wording.h"

#include <algorithm>

namespace netopt
{
namespace
{

constexpr const char* PAGE_HEAD = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: white;
       max-width: 1100px; margin: 0 auto; padding: 1.5rem 1rem 3rem; overflow-wrap: anywhere }
h1 { font-size: 1.7rem; line-height: 1.2; margin: 0 0 .5rem }
h2 { font-size: 1.25rem; margin: 2.2rem 0 .5rem }
p { margin: .4rem 0; max-width: 62rem }
a { color: #005a8d }
nav a { margin-right: 1.1rem; white-space: nowrap }
.headline { font-size: 1.1rem }
.note, footer { color: #555; font-size: .9rem }
.caveat { background: #fff6e0; border-left: 4px solid #e69f00; padding: .4rem .8rem }
.scroll { overflow-x: auto }
table { border-collapse: collapse; margin: .6rem 0; width: 100%; font-variant-numeric: tabular-nums }
th, td { padding: .3rem .6rem; text-align: left; vertical-align: baseline; white-space: nowrap;
         border-bottom: 1px solid #e4e4e4 }
th { font-weight: normal }
thead th { color: #555; font-size: .9rem; border-bottom: 1px solid #555 }
.group th { background: #f2f4f6; font-weight: 600 }
.number { text-align: right }
.ratio { color: #555; font-size: .9em }
.prose, tbody th { white-space: normal }
tbody th { min-width: 9.5em }
#numbers table { font-size: .87rem }
#numbers td, #numbers th { padding-left: .35rem; padding-right: .35rem }
small { display: block; color: #666; font-size: .78rem; line-height: 1.1 }
.good { color: #00664b; font-weight: 600 }
.unsure { color: #666 }
.bad { color: #a33e00 }
.swatch { display: inline-block; width: .8em; height: .8em; border-radius: 2px; margin-right: .45em;
          print-color-adjust: exact }
figure { margin: 1.2rem 0; break-inside: avoid }
figcaption { border-top: 1px solid #e4e4e4; padding-top: .4rem }
figcaption span { font-weight: 600; margin-right: .8rem }
figcaption a { font-size: .85rem; margin-right: .4rem; white-space: nowrap }
svg { display: block; width: 100%; min-width: 760px; height: auto }
svg g { font-family: "DejaVu Sans", Verdana, sans-serif }
pre { background: #f2f4f6; padding: .7rem .9rem; white-space: pre-wrap; user-select: all }
footer { margin-top: 2rem }
@media print { nav, figcaption a { display: none } svg { min-width: 0 } table { font-size: 8pt } }
</style>
)";

std::string
FigureElement(const Figure& figure)
{
    std::string html = "<figure><figcaption><span id=\"" + figure.name + "-caption\">" +
                       HtmlText(figure.caption) + "</span>";
    if (!figure.svg.empty())
    {
        for (const auto& [label, suffix] :
             {std::pair{"PDF", ".pdf"}, {"SVG", ".svg"}, {"data", ".dat"}, {"script", ".gp"}})
        {
            html += " <a href=\"figures/" + figure.name + suffix + "\">" + label + "</a>";
        }
    }
    else if (!figure.panels.empty())
    {
        html += " gnuplot did not draw this figure.";
    }
    return html + "</figcaption>\n<div class=\"scroll\">" + figure.svg + "</div></figure>\n";
}

std::string
FigureSection(const std::vector<Figure>& figures,
              Figure::Topic topic,
              const std::string& id,
              const std::string& heading,
              const std::string& note)
{
    std::string html;
    for (const Figure& figure : figures)
    {
        html += figure.topic == topic ? FigureElement(figure) : "";
    }
    if (html.empty())
    {
        return "";
    }
    return "<section id=\"" + id + "\"><h2>" + HtmlText(heading) + "</h2>\n<p class=\"note\">" +
           note + "</p>\n" + html + "</section>\n";
}

std::string
RepeatSection(const Results& results)
{
    const Study& study = results.study;
    std::vector<std::string> words{"netopt", results.singleRun ? "run" : "compare"};
    if (results.singleRun)
    {
        for (const auto& [name, values] : study.options)
        {
            words.push_back("--" + name + "=" + values[0]);
        }
    }
    else
    {
        const std::vector<std::string> arguments = study.Arguments();
        words.insert(words.end(), arguments.begin(), arguments.end());
    }
    const std::string copies =
        study.inputs.empty()
            ? ""
            : "<p class=\"note\">The study's folder keeps its input files under inputs/. In that "
              "folder, <code>netopt compare study.json --out=FOLDER</code> uses those.</p>\n";
    return "<section id=\"repeat\"><h2>To repeat this</h2>\n<pre>" + HtmlText(ShellLine(words)) +
           "</pre>\n" + copies + "</section>\n";
}

/** What all the runs have in common. */
std::string
Overview(const Results& results)
{
    const Study& study = results.study;
    std::vector<std::string> common;
    for (const auto& [name, values] : study.options)
    {
        if (values.size() == 1 && name != "algorithm")
        {
            common.push_back(name + " " + values[0]);
        }
    }
    const std::string options = Join(common, ", ");
    if (results.singleRun)
    {
        return "One run, with " + options + ".";
    }
    const std::size_t each = study.replications.size();
    return std::to_string(results.Count("converged")) + " of " +
           std::to_string(results.RunCount()) + " runs converged, in " + std::to_string(each) +
           (each == 1 ? " replication" : " replications") +
           ". Within a replication, all algorithms get the same network." +
           (options.empty() ? "" : " Common to all: " + options + ".");
}

std::string
PageHeader(const Results& results, const std::string& links)
{
    const Study& study = results.study;
    const std::string usual =
        study.algorithms.size() <= 4
            ? "Comparison of " + Join(study.algorithms, ", ")
            : "Comparison of " + std::to_string(study.algorithms.size()) + " algorithms";
    const std::string title = HtmlText(study.title.empty() ? usual : study.title);
    std::string html =
        "<title>" + title + "</title></head>\n<body><header><h1>" + title + "</h1>\n";
    html += study.description.empty() ? "" : "<p>" + HtmlText(study.description) + "</p>\n";
    html += "<p class=\"note\">" + HtmlText(Overview(results)) + "</p>\n<nav>" + links + "</nav>\n";
    for (const std::string& caveat : Caveats(results))
    {
        html += "<p class=\"caveat\">" + HtmlText(caveat) + "</p>\n";
    }
    return html + "</header>\n";
}

} // namespace

std::string
ReportPage(const Results& results, const std::vector<Figure>& figures)
{
    const bool single = results.singleRun;
    const std::string errors = FigureSection(
        figures,
        Figure::ERROR_CURVES,
        "error",
        "How the error falls",
        std::string(single ? ""
                           : "Lines are medians, and bands hold the middle half of the runs. ") +
            "The bottom of each panel is the tolerance, so the sooner a line gets there, the "
            "better. A round is one exchange between neighbours; an iteration may take several.");
    const std::string costs =
        FigureSection(figures,
                      Figure::COSTS,
                      "cost",
                      "Cost against " + SweptOption(results.study),
                      "Medians, with their 95% intervals. Lower is better. A cross at the top "
                      "means that half of the runs or more did not converge.");
    const std::string networks =
        FigureSection(figures,
                      Figure::NETWORK,
                      "network",
                      "The network",
                      "Each half of a link has the colour for packets sent from its end. Arrows "
                      "under 1% of the largest are left out.");
    const std::vector<std::array<std::string, 3>> sections{
        {"result", "Result", single ? RunSection(results.settings[0][0]) : ""},
        {"winners", "Winners", single ? "" : WinnersSection(results)},
        {"error", "Error", errors},
        {"cost", "Cost", costs},
        {"numbers", "Numbers", single ? "" : NumbersSection(results)},
        {"unconverged", "Not converged", single ? "" : UnconvergedSection(results)},
        {"network", "Network", networks},
        {"repeat", "Repeat", RepeatSection(results)}};
    std::string links;
    std::string body;
    for (const auto& [id, label, html] : sections)
    {
        links += html.empty() ? "" : "<a href=\"#" + id + "\">" + label + "</a> ";
        body += html;
    }
    return PAGE_HEAD + PageHeader(results, links) + "<main>\n" + body +
           "</main>\n<footer>Made by " + HtmlText(results.study.madeBy) +
           ".</footer></body></html>\n";
}

} // namespace netopt
