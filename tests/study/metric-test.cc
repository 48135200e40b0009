#include "studies.h"

#include "netopt/io/result-json.h"

#include "ns3/netopt-module.h"
#include "ns3/simulator.h"

#include <nlohmann/json.hpp>

namespace netopt::test
{
namespace
{

using testing::HasSubstr;

/** Runs in a child process, since what is registered stays so. */
#define EXPECT_PASSES_APART(check)                                                                 \
    EXPECT_EXIT((check(), _exit(testing::Test::HasFailure() ? 1 : 0)),                             \
                testing::ExitedWithCode(0),                                                        \
                "")

ns3::NetoptScenario
SmallRing(const std::string& algorithm)
{
    ns3::NetoptScenario scenario(PoseProblem("flow", GenerateTopology("ring:5", 1)), algorithm);
    scenario.transport = "raw";
    scenario.loss = 0.2;
    return scenario;
}

/** Two watts, from a meter that stood at 7 J. */
void
SupplyHeat(ns3::NetoptNetwork&, const ns3::ApplicationContainer&, ns3::NetoptMonitor&)
{
    ns3::NetoptSupplyMetric("heat_j", [] { return 7 + 2 * ns3::Simulator::Now().GetSeconds(); });
}

void
CheckSuppliedAndComputed()
{
    RegisterMetric({"heat_j", "heat (J)"});
    RegisterMetric({"size", "mean size", Metric::COST, false, [](const RunResult& result) {
                        return static_cast<double>(result.last.bytes) /
                               static_cast<double>(result.last.transmissions);
                    }});
    const TemporaryFolder folder;
    ns3::NetoptScenario scenario = SmallRing("add-0");
    scenario.traceFile = folder.Path("trace.csv");
    scenario.prepare = SupplyHeat;
    const OrderedJson json = ResultToJson(scenario.Run(), "add-0");
    EXPECT_NEAR(json["heat_j"].get<double>(), 2 * json["time_s"].get<double>(), 1e-12);
    EXPECT_EQ(json["size"], json["bytes"].get<double>() / json["transmissions"].get<double>());
    const auto rows = ReadCsvRecords(scenario.traceFile);
    for (const CsvRecord& row : rows)
    {
        EXPECT_NEAR(std::stod(row.at("heat_j")), 2 * std::stod(row.at("time_s")), 1e-12);
        EXPECT_EQ(row.count("size"), 0U);
    }
    EXPECT_EQ(std::stod(rows.back().at("heat_j")), json["heat_j"].get<double>());

    scenario.prepare = nullptr;
    EXPECT_TRUE(std::isnan(ResultToJson(scenario.Run(), "add-0")["heat_j"].get<double>()));
    EXPECT_EQ(ReadCsvRecords(scenario.traceFile).back().at("heat_j"), "");
}

TEST(Metrics, AreSuppliedOrComputedAndElseUnknown)
{
    EXPECT_PASSES_APART(CheckSuppliedAndComputed);
}

TEST(Metrics, RefuseKeysThatWouldClash)
{
    for (const auto& [key, cause] : std::map<std::string, std::string>{{"bytes", "already"},
                                                                       {"status", "another key"},
                                                                       {"", "small letters"},
                                                                       {"a,b", "small letters"}})
    {
        const Metric metric{key, "x"};
        EXPECT_THAT(ErrorOf([&] { RegisterMetric(metric); }), HasSubstr(cause));
    }
    EXPECT_THAT(ErrorOf([] { ns3::NetoptSupplyMetric("bytes", [] { return 1; }); }),
                HasSubstr("register it first"));
}

} // namespace
} // namespace netopt::test
