#include "netopt/study/report/report.h"

#include "netopt/io/text-file.h"
#include "netopt/study/escape.h"
#include "netopt/study/report/page.h"
#include "netopt/study/report/tables.h"

#include <ostream>

namespace netopt
{

bool
WriteReport(const std::string& folder, std::size_t width, std::ostream& out)
{
    const Results results = LoadResults(folder);
    if (!results.singleRun)
    {
        WriteTextFile(folder + "/runs.csv", RunsCsv(results));
        WriteTextFile(folder + "/summary.csv", SummaryCsv(results));
    }
    out << TerminalTables(results) << std::flush;

    std::vector<Figure> figures = ErrorFigures(results);
    for (const auto& more : {CostFigures(results), NetworkFigures(results)})
    {
        figures.insert(figures.end(), more.begin(), more.end());
    }
    const std::string trouble = DrawFigures(figures, folder + "/figures", width);
    WriteTextFile(folder + "/report.html", ReportPage(results, figures));
    if (!trouble.empty())
    {
        out << "\nThe page lacks figures: " << Printable(trouble) << "\n";
    }
    out << "\nOpen " << Printable(folder) << "/report.html. Beside it: "
        << (results.singleRun ? "" : "runs.csv, summary.csv, runs/ and ") << "figures/\n";
    return trouble.empty() && results.Count("failed") + results.Count("missing") == 0;
}

} // namespace netopt
