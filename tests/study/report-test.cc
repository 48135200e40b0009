#include "studies.h"

#include <nlohmann/json.hpp>
#include <unistd.h>

namespace netopt::test
{
namespace
{

using testing::HasSubstr;
using testing::Not;

TEST(StudyReport, TablesHoldWhatRunGives)
{
    const TemporaryFolder folder;
    const std::string common = "--topology=random:8:14 --loss=0.2 --delivery=stale";
    const Outcome outcome = RunCompare(
        folder,
        common + " --algorithms=newton,gradient,add-0,gradient:gain=50 --runs=3 --out=s");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const auto runs = ReadCsvRecords(folder.Path("s/runs.csv"));
    ASSERT_EQ(runs.size(), 12U);

    const Json alone =
        Json::parse(RunNetopt(Split("run --json --RngRun=2 --algorithm=add-0 " + common, ' ')).out);
    EXPECT_EQ(runs[7].at("run"), "2");
    for (const char* key : {"transmissions", "time_s", "error", "bytes", "rounds"})
    {
        EXPECT_EQ(std::stod(runs[7].at(key)), alone[key].get<double>()) << key;
    }
    const auto problem = [&](std::size_t row) {
        return ReadBytes(folder.Path("s/" + runs[row].at("folder") + "/problem.json"));
    };
    EXPECT_EQ(problem(4), problem(7));
    EXPECT_NE(problem(6), problem(7));

    double total = 0;
    std::vector<double> ratios;
    for (std::size_t k = 6; k < 9; ++k)
    {
        total += std::stod(runs[k].at("bytes"));
        ratios.push_back(std::stod(runs[k].at("bytes")) / std::stod(runs[k - 3].at("bytes")));
    }
    std::sort(ratios.begin(), ratios.end());
    const auto summary = ReadCsvRecords(folder.Path("s/summary.csv"));
    EXPECT_DOUBLE_EQ(std::stod(summary[2].at("bytes_mean")), total / 3);
    EXPECT_DOUBLE_EQ(std::stod(summary[2].at("bytes_ratio")), ratios[1]);
    EXPECT_EQ(summary[2].at("baseline"), "gradient");
    EXPECT_EQ(summary[0].at("transmissions_median"), "");
    EXPECT_NE(summary[0].at("iterations_median"), "");
    EXPECT_EQ(summary[3].at("share_converged"), "0");
    EXPECT_EQ(summary[3].at("bytes_mean"), "");
    EXPECT_THAT(outcome.out, HasSubstr("newton (central)"));
    EXPECT_THAT(outcome.out, testing::ContainsRegex("Fewest transmissions\n +add-0 +gradient "));
    EXPECT_THAT(ReadBytes(folder.Path("s/report.html")), HasSubstr("Runs that did not converge"));
}

TEST(StudyReport, TakesASingleRunOfEachKind)
{
    for (const auto& [words, traffic] : std::map<std::string, std::string>{
             {"--topology=ring:5", "flow"},
             {"--kind=num --topology=ring:5", "load"},
             {"--kind=num --topology=routes:4:3", "load"},
             {"--kind=routing --topology=ring:5", "packets delivered a slot"}})
    {
        const TemporaryFolder folder;
        const Outcome outcome =
            RunStudyScript(folder, "$netopt run --out=r " + words + " && $netopt report r");
        ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
        const std::string page = ReadBytes(folder.Path("r/report.html"));
        EXPECT_THAT(page, HasSubstr(">" + traffic + "<"));
        EXPECT_THAT(page, HasSubstr("<pre>netopt run --RngRun=1 "));
        EXPECT_EQ(ReadBytes(folder.Path("r/figures/error.pdf")).substr(0, 4), "%PDF");
    }
}

TEST(StudyReport, WithoutGnuplotTheTablesAndPageRemain)
{
    const TemporaryFolder folder;
    const Outcome outcome =
        RunStudyScript(folder, "PATH=$PWD $netopt compare --topology=ring:5 --runs=1 --out=s");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, HasSubstr("gnuplot: cannot run it"));
    EXPECT_THAT(ReadBytes(folder.Path("s/report.html")), HasSubstr("Which algorithm wins"));
}

TEST(StudyReport, NamesStayText)
{
    const TemporaryFolder folder;
    const std::vector<std::string> names{"`touch ran`",
                                         "<script>a</script>",
                                         "\";!touch ran;\\",
                                         "''$(touch ran)@x_1",
                                         "=1+1"};
    Json problem{{"format", 1}, {"kind", "flow"}};
    for (std::size_t k = 0; k < names.size(); ++k)
    {
        problem["nodes"].push_back({{"id", names[k]}, {"supply", k == 0 ? 4 : -1}});
        problem["links"].push_back({{"from", names[k]}, {"to", names[(k + 1) % names.size()]}});
    }
    const std::vector<std::string> files{"=A1,'\"`touch ran`%n<i>", "@$(touch ran);{}&#x"};
    for (const std::string& file : files)
    {
        folder.Write(file, problem.dump());
    }
    const Json study{{"format", 1},
                     {"title", "</title><i>"},
                     {"problem", files},
                     {"runs", 1},
                     {"algorithms", "add-1"}};
    folder.Write("s.json", study.dump());
    const Outcome outcome = RunStudyScript(folder, R"sh(
set -e -o pipefail
$netopt compare s.json --out='it'\''s `touch ran`' --print-jobs | HOME=$PWD parallel --will-cite
mv it* s
$netopt report s)sh");
    ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_EQ(CountFilesNamed(folder.Path(), "ran"), 0U);

    const std::string page = ReadBytes(folder.Path("s/report.html"));
    EXPECT_THAT(page, Not(HasSubstr("<script")));
    EXPECT_THAT(page, Not(HasSubstr("<i>")));
    for (const std::string& drawn :
         {names[0], names[2], names[3], std::string("&lt;script&gt;a&lt;/script&gt;")})
    {
        EXPECT_THAT(page, HasSubstr(">" + drawn + "<"));
    }
    EXPECT_THAT(page, HasSubstr(">=A1,'\"`touch ran`%n&lt;i&gt;<"));
    for (const std::string table : {"runs.csv", "summary.csv"})
    {
        const auto rows = ReadCsvRecords(folder.Path("s/" + table));
        EXPECT_EQ(rows.at(0).at("problem"), "'" + files[0]);
        EXPECT_EQ(rows.at(1).at("problem"), "'" + files[1]);
    }
}

/** Runs in the page, and leaves what it finds in the title. */
constexpr const char* PAGE_INSPECTOR = R"(<script>
const all = selector => [...document.querySelectorAll(selector)];
const ids = all('[id]').map(e => e.id);
const inside = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 &&
                         a.bottom <= b.bottom + 1;
const keyColour = svg => {
    const label = [...svg.querySelectorAll('text')].find(t => t.textContent.trim() == 'add-0');
    const paths = [...svg.querySelectorAll('path')];
    return getComputedStyle(paths.find(p => label.compareDocumentPosition(p) & 4)).stroke;
};
document.title = JSON.stringify({
    sections: all('section').map(e => e.id),
    drawn: all('svg').filter(e => e.getBoundingClientRect().height > 200).length,
    clipped: all('svg text').filter(t => !inside(t.getBoundingClientRect(),
        t.closest('svg').getBoundingClientRect())).map(t => t.textContent),
    overflowing: all('html, .scroll').filter(e => e.scrollWidth > e.clientWidth).length,
    repeatedIds: ids.length - new Set(ids).size,
    fetched: performance.getEntriesByType('resource').length,
    colours: [...new Set([...all('#error svg, #cost svg').map(keyColour),
        ...all('.swatch').filter(e => e.parentNode.textContent.startsWith('add-0'))
            .map(e => getComputedStyle(e).backgroundColor)])],
    winner: document.querySelector('#winners .headline').textContent,
    command: document.querySelector('pre').textContent});
</script>)";

TEST(StudyPageLong, ChromiumShowsItWhole)
{
    const TemporaryFolder folder;
    const std::string study = "--topology=random:12:24 --algorithms=gradient,add-0 "
                              "--delivery=reliable,stale --loss=0,0.2 --transport=raw --runs=6";
    ASSERT_EQ(RunCompare(folder, study + " --out=s").status, 0);
    // The page forbids scripts, so the inspected copy loses that line.
    std::string page = ReadBytes(folder.Path("s/report.html"));
    const auto policy = page.find("<meta http-equiv=\"Content-Security-Policy\"");
    page.erase(policy, page.find('\n', policy) - policy);
    const std::string copy = folder.Write("copy.html", page + PAGE_INSPECTOR);
    std::vector<std::string> words =
        Split("chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync "
              "--disable-background-networking --disable-component-update --window-size=1280,900 "
              "--dump-dom",
              ' ');
    if (geteuid() == 0)
    {
        words.emplace_back("--no-sandbox");
    }
    words.insert(words.end(), {"--user-data-dir=" + folder.Path("profile"), "file://" + copy});
    const Outcome shown = RunProgram(words);
    const auto start = shown.out.find("<title>{");
    ASSERT_NE(start, std::string::npos) << shown.err;
    const Json seen =
        Json::parse(shown.out.substr(start + 7, shown.out.find("</title>") - start - 7));

    EXPECT_EQ(seen["sections"], Json({"winners", "error", "cost", "numbers", "network", "repeat"}));
    EXPECT_EQ(seen["drawn"], 6);
    EXPECT_EQ(seen["clipped"], Json::array());
    EXPECT_EQ(seen["overflowing"], 0);
    EXPECT_EQ(seen["repeatedIds"], 0);
    EXPECT_EQ(seen["fetched"], 0);
    EXPECT_EQ(seen["colours"], Json::array({"rgb(0, 114, 178)"}));
    EXPECT_THAT(seen["winner"].get<std::string>(), testing::StartsWith("add-0 "));
    EXPECT_EQ(seen["command"], "netopt compare " + study);
}

} // namespace
} // namespace netopt::test
