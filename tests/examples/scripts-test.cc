// Runs the examples, the starter script and the ns-3 TestSuite. The launcher builds those only for
// the suite named Scripts.
#include "support/files.h"

#include <filesystem>
#include <numeric>

namespace netopt::test
{
namespace
{

using testing::HasSubstr;

std::string
OutputOfScript(const std::string& path,
               std::vector<std::string> words = {},
               const std::string& folder = "")
{
    words.insert(words.begin(), ProgramPath(path));
    const Outcome outcome = RunProgram(words, folder);
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    return outcome.out;
}

/** The number after `label`, for each line that starts with `start`. */
std::vector<double>
PrintedNumbers(const std::string& output, const std::string& start, const std::string& label = "")
{
    std::vector<double> numbers;
    for (const std::string& line : Lines(output))
    {
        if (line.rfind(start, 0) == 0)
        {
            numbers.push_back(
                std::stod(line.substr(line.find(label, start.size()) + label.size())));
        }
    }
    return numbers;
}

double
SumOfPrinted(const std::string& output, const std::string& start, const std::string& label = "")
{
    const std::vector<double> numbers = PrintedNumbers(output, start, label);
    EXPECT_FALSE(numbers.empty()) << start << " is not in\n" << output;
    return std::accumulate(numbers.begin(), numbers.end(), 0.0);
}

std::size_t
LinesOfExample(const std::string& name)
{
    return Lines(ReadBytes(SourcePath("examples/" + name + ".cc"))).size();
}

void
ExpectScriptCaptures(const TemporaryFolder& folder, const std::string& name, int nodes)
{
    constexpr std::size_t PCAP_HEADER_BYTES = 24;
    for (int node = 0; node < nodes; ++node)
    {
        const std::string path = folder.Path(name + "-" + std::to_string(node) + ".pcap");
        EXPECT_GT(ReadBytes(path).size(), PCAP_HEADER_BYTES) << path;
    }
}

TEST(Scripts, HelloSplitsTheFlowEvenlyOnAnEvenRing)
{
    const auto flows =
        PrintedNumbers(OutputOfScript("examples/netopt-hello", {"--nodes=4"}), "flow", ":");
    ASSERT_EQ(flows.size(), 4U);
    for (const double flow : flows)
    {
        EXPECT_NEAR(std::abs(flow), 0.5, 1e-6);
    }
    EXPECT_LT(LinesOfExample("netopt-hello"), 40U);
}

TEST(Scripts, FlowShowsItsProgress)
{
    const TemporaryFolder folder;
    const std::string output = OutputOfScript("examples/netopt-flow", {}, folder.Path());
    const auto errors = PrintedNumbers(output, "iterate", "error");
    ASSERT_GT(errors.size(), 2U);
    EXPECT_LT(errors.back(), 1e-4 * errors.front());
    ExpectScriptCaptures(folder, "netopt-flow", 9);
}

TEST(Scripts, NumSharesTwoLinksFairly)
{
    const TemporaryFolder folder;
    const std::string output = OutputOfScript("examples/netopt-num", {}, folder.Path());
    EXPECT_THAT(PrintedNumbers(output, "rate", ":"),
                testing::Pointwise(testing::DoubleNear(1e-3), {1 / 3.0, 2 / 3.0, 2 / 3.0}));
    EXPECT_EQ(SumOfPrinted(output, "message type", ":"), SumOfPrinted(output, "packets"));
    ExpectScriptCaptures(folder, "netopt-num", 2);
}

TEST(Scripts, RoutingGivesEverySourceARate)
{
    const TemporaryFolder folder;
    const std::string output = OutputOfScript("examples/netopt-routing", {}, folder.Path());
    EXPECT_THAT(PrintedNumbers(output, "rate", ":"),
                testing::AllOf(testing::SizeIs(9), testing::Each(testing::Gt(0))));
    EXPECT_GT(SumOfPrinted(output, "rate", "missed"), 0);
    ExpectScriptCaptures(folder, "netopt-routing", 10);
}

TEST(Scripts, AdhocMeasuresLinksThatFade)
{
    const std::string output = OutputOfScript("examples/netopt-adhoc");
    const auto reliabilities = PrintedNumbers(output, "link", ":");
    EXPECT_GE(reliabilities.size(), 12U);
    EXPECT_LT(reliabilities.size(), 36U);
    EXPECT_THAT(reliabilities, testing::Each(testing::AllOf(testing::Ge(0.3), testing::Lt(1))));
    EXPECT_THAT(output, HasSubstr("converged"));
}

TEST(Scripts, BackgroundTrafficCostsTimeButNotTheAnswer)
{
    const std::string quiet = OutputOfScript("examples/netopt-background", {"--kbps=0"});
    const std::string busy = OutputOfScript("examples/netopt-background");
    EXPECT_EQ(SumOfPrinted(quiet, "background"), 0);
    EXPECT_GT(SumOfPrinted(busy, "background"), 1000);
    EXPECT_GT(SumOfPrinted(busy, "time"), 1.2 * SumOfPrinted(quiet, "time"));
    EXPECT_EQ(SumOfPrinted(busy, "error"), SumOfPrinted(quiet, "error"));
}

TEST(Scripts, OwnAlgorithmReachesTheSameOptimumAsAdd)
{
    const std::string output = OutputOfScript("examples/netopt-own-algorithm");
    const auto objectives = PrintedNumbers(output, "objective");
    ASSERT_EQ(objectives.size(), 2U);
    EXPECT_NEAR(objectives[0], objectives[1], 1e-6);
    EXPECT_LT(LinesOfExample("netopt-own-algorithm"), 100U);
}

TEST(Scripts, StarterRunsAndRefusesBadInput)
{
    EXPECT_THAT(OutputOfScript("scratch/starter"), HasSubstr("converged"));
    ExpectRefusal(RunProgram({ProgramPath("scratch/starter"), "--algorithm=guess"}), {"guess"});
}

TEST(Scripts, CanUseAnyModuleByNameAlone)
{
    EXPECT_THAT(OutputOfScript("scratch/starter", {"--PrintTypeIds"}),
                HasSubstr("ns3::aodv::RoutingProtocol"));
}

TEST(Scripts, TheTestSuitePasses)
{
    EXPECT_THAT(OutputOfScript("netopt-test-runner", {"--suite=netopt", "--verbose"}),
                HasSubstr("PASS netopt"));
}

TEST(Launcher, NamesTheScriptsThatThereAre)
{
    ExpectRefusal(RunProgram({SourcePath("netopt"), "scratch", "no such"}), {"starter"});
    ExpectRefusal(RunProgram({SourcePath("netopt"), "example"}), {"netopt-hello"});
}

TEST(Headers, TheUmbrellaHoldsExactlyThePublicOnes)
{
    const std::string umbrella = ReadBytes(SourcePath("contrib/netopt/helper/netopt-core.h"));
    for (const auto& file : std::filesystem::recursive_directory_iterator(SourcePath("src")))
    {
        if (file.path().extension() == ".h")
        {
            const std::string name = file.path().lexically_relative(SourcePath("src"));
            const std::string text = ReadBytes(file.path());
            const bool internal =
                text.rfind("// Internal", 0) == 0 || text.rfind("// The path that", 0) == 0;
            EXPECT_EQ(umbrella.find('"' + name + '"') == std::string::npos, internal)
                << name << " must either start with // Internal. or be in netopt-core.h";
        }
    }
}

} // namespace
} // namespace netopt::test
