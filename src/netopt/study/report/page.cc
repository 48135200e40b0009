#include "netopt/study/report/page.h"

#include "netopt/base/text.h"
#include "netopt/study/escape.h"
#include "netopt/study/report/tables.h"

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
       max-width: 1100px; margin: 0 auto; padding: 1.5rem 1rem 3rem; overflow-wrap: break-word }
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
th, td { padding: .3rem .5rem; text-align: left; vertical-align: baseline;
         border-bottom: 1px solid #e4e4e4 }
th { color: #555; font-size: .9rem; font-weight: normal; border-bottom: 1px solid #555 }
td.number { white-space: nowrap }
.heading { background: #f2f4f6; font-weight: 600 }
.number { text-align: right }
small { display: block; color: #666; font-size: .78rem; font-weight: normal; line-height: 1.2 }
.best { font-weight: 600 }
.good { color: #00664b; font-weight: 600 }
.unsure { color: #666 }
.bad, .bad small { color: #a33e00 }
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
EntryHtml(const ReportTable::Entry& entry)
{
    std::string html = HtmlText(entry.text);
    if (entry.cell != nullptr)
    {
        html = "<span class=\"swatch\" style=\"background:" +
               AlgorithmColour(entry.cell->cell.algorithmIndex) + "\"></span>" + html;
    }
    for (const std::string& detail : entry.details)
    {
        html += "<small>" + HtmlText(detail) + "</small>";
    }
    return html;
}

std::string
TableHtml(const ReportTable& table)
{
    if (table.rows.empty())
    {
        return "";
    }
    std::string html = "<div class=\"scroll\"><table>\n<thead><tr>";
    for (const ReportTable::Entry& entry : table.head)
    {
        html += "<th class=\"" + entry.style + "\">" + HtmlText(entry.text) + "</th>";
    }
    html += "</tr></thead>\n<tbody>\n";
    for (const ReportTable::Row& row : table.rows)
    {
        html += "<tr>";
        for (std::size_t k = 0; k < row.size(); ++k)
        {
            const std::size_t span = k + 1 < row.size() ? 1 : table.head.size() - k;
            html += "<td class=\"" + row[k].style + "\" " +
                    (span > 1 ? "colspan=\"" + std::to_string(span)
                              : "data-label=\"" + HtmlText(table.head[k].text)) +
                    "\">" + EntryHtml(row[k]) + "</td>";
        }
        html += "</tr>\n";
    }
    return html + "</tbody></table></div>\n";
}

std::string
Paragraph(const std::string& style, const std::string& text)
{
    return "<p class=\"" + style + "\">" + HtmlText(text) + "</p>\n";
}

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
FiguresHtml(const std::vector<Figure>& figures, Figure::Topic topic)
{
    std::string html;
    for (const Figure& figure : figures)
    {
        html += figure.topic == topic ? FigureElement(figure) : "";
    }
    return html;
}

std::string
RepeatHtml(const Results& results)
{
    const Study& study = results.study;
    const bool single = results.origin == Results::ONE_RUN;
    if (results.origin == Results::GATHERED || (single && !study.program.empty()))
    {
        return "";
    }
    std::vector<std::string> words = study.Arguments();
    if (single)
    {
        words.clear();
        for (const auto& [name, values] : study.options)
        {
            words.push_back("--" + name + "=" + values[0]);
        }
    }
    words.insert(words.begin(), {study.programName, single ? "run" : "compare"});
    const std::string copies =
        study.inputs.empty()
            ? ""
            : "<p class=\"note\">The study's folder keeps its input files under inputs/. In that "
              "folder, <code>" +
                  HtmlText(study.programName) +
                  " compare study.json --out=FOLDER</code> uses those.</p>\n";
    return "<pre>" + HtmlText(ShellLine(words)) + "</pre>\n" + copies;
}

/** What all the runs have in common. */
std::string
Overview(const Results& results)
{
    const Study& study = results.study;
    std::vector<std::string> common;
    for (const auto& [name, values] : study.options)
    {
        if (values.size() == 1 && name != "algorithm" && name != "made by")
        {
            common.push_back(name + " " + values[0]);
        }
    }
    const std::string options = Join(common, ", ");
    if (results.origin == Results::ONE_RUN)
    {
        return "One run, with " + options + ".";
    }
    const std::size_t each = study.replications.size();
    return std::to_string(results.Count("converged")) + " of " +
           std::to_string(results.RunCount()) + " runs converged, in " + std::to_string(each) +
           (each == 1 ? " replication" : " replications") +
           (results.origin == Results::GATHERED
                ? ". The runs were made one by one, and are paired by their RngRun."
                : ". Within a replication, all algorithms get the same network.") +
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

/** It is left out if it has no body. */
struct Section
{
    std::string id;
    std::string link;
    std::string heading;
    std::string note;
    std::string body;
};

std::vector<Section>
Sections(const Results& results, const std::vector<Figure>& figures)
{
    const bool single = results.origin == Results::ONE_RUN;
    const CellRuns& first = results.groups[0][0];
    const RunRecord& run = first.runs[0];
    const std::string outcome =
        first.name + (run.Converged() ? " converged." : " did not converge: " + run.reason + ".");
    std::string headlines;
    for (const std::string& sentence : Headlines(results))
    {
        headlines += Paragraph("headline", sentence);
    }
    return {
        {"result",
         "Result",
         "Result",
         "",
         single ? Paragraph("headline", outcome) + TableHtml(RunTable(results)) : ""},
        {"winners",
         "Winners",
         "Which algorithm wins",
         "The winner has the least median cost to converge, and is ahead of every rival in their "
         "pairs of runs on the same networks. The next best is another algorithm, at its best "
         "delivery; it is behind by the median ratio in those pairs, with its 95% interval. A win "
         "is significant if a sign test gives p ≤ 0.05 against every rival. Central baselines do "
         "not compete.",
         headlines + TableHtml(WinnersTable(results, Medium::PAGE))},
        {"error",
         "Error",
         "How the error falls",
         std::string(single ? ""
                            : "Lines are medians, and bands hold the middle half of the runs. ") +
             "The bottom of each panel is the tolerance, so the sooner a line gets there, the "
             "better. A round is one exchange between neighbours. Iterations include inner ones.",
         FiguresHtml(figures, Figure::ERROR_CURVES)},
        {"cost",
         "Cost",
         "Cost against " + SweptOption(results.study),
         "Medians, with their 95% intervals. Lower is better. A cross at the top means that half "
         "of the runs or more did not converge.",
         FiguresHtml(figures, Figure::COSTS)},
        {"numbers",
         "Numbers",
         "All the numbers",
         "Each cost is the median, in bold where it wins. Below it are the mean ± its 95% "
         "interval, "
         "and the median of paired ratios to the first algorithm that sends packets. A run that "
         "did not converge counts as infinitely dear: one such run leaves no mean, and half of "
         "them no median. Iterations include inner ones, and differ in cost between algorithms.",
         single ? "" : TableHtml(CostTable(results, Medium::PAGE))},
        {"unconverged",
         "Not converged",
         "Runs that did not converge",
         "",
         single ? "" : TableHtml(UnconvergedTable(results))},
        {"network",
         "Network",
         "The network",
         "Each half of a link has the colour for packets sent from its end. Arrows under 1% of "
         "the largest are left out.",
         FiguresHtml(figures, Figure::NETWORK)},
        {"repeat", "Repeat", "To repeat this", "", RepeatHtml(results)}};
}

} // namespace

std::string
ReportPage(const Results& results, const std::vector<Figure>& figures)
{
    std::string links;
    std::string body;
    for (const Section& section : Sections(results, figures))
    {
        if (!section.body.empty())
        {
            links += "<a href=\"#" + section.id + "\">" + section.link + "</a> ";
            body += "<section id=\"" + section.id + "\"><h2>" + HtmlText(section.heading) +
                    "</h2>\n" + (section.note.empty() ? "" : Paragraph("note", section.note)) +
                    section.body + "</section>\n";
        }
    }
    return PAGE_HEAD + PageHeader(results, links) + "<main>\n" + body +
           "</main>\n<footer>Made by " + HtmlText(results.study.madeBy) +
           ".</footer></body></html>\n";
}

} // namespace netopt
