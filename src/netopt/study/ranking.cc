#include "netopt/study/ranking.h"

#include <algorithm>
#include <tuple>

namespace netopt
{

std::vector<Contest>
ContestsOf(const Results& results)
{
    std::vector<Contest> contests;
    Options current;
    for (const Setting& setting : results.settings)
    {
        // Delivery is the last axis, so a contest's settings come in a row.
        Options others = setting[0].cell.options;
        others.erase("delivery");
        for (const CellRuns& cell : setting)
        {
            if (cell.central)
            {
                continue;
            }
            if (contests.empty() || others != current)
            {
                contests.push_back({results.study.Label(others, {"delivery"}), {}});
                current = others;
            }
            contests.back().cells.push_back(&cell);
        }
    }
    return contests;
}

bool
Verdict::IsSignificant() const
{
    return p <= SIGNIFICANCE;
}

Verdict
Judge(const Contest& contest, const Metric& metric)
{
    std::vector<std::pair<double, const CellRuns*>> ranked;
    ranked.reserve(contest.cells.size());
    for (const CellRuns* cell : contest.cells)
    {
        ranked.emplace_back(Median(cell->Costs(metric)).value, cell);
    }
    std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) {
        return std::pair(a.first, b.second->Count("converged")) <
               std::pair(b.first, a.second->Count("converged"));
    });
    Verdict verdict;
    if (!std::isfinite(ranked.at(0).first))
    {
        return verdict;
    }
    std::tie(verdict.median, verdict.winner) = ranked[0];
    const auto sameAlgorithm = [&](const CellRuns* cell) {
        return cell->cell.algorithm == verdict.winner->cell.algorithm;
    };
    const bool alone = std::all_of(contest.cells.begin(), contest.cells.end(), sameAlgorithm);
    for (const auto& [median, rival] : ranked)
    {
        if (alone ? rival == verdict.winner : sameAlgorithm(rival))
        {
            continue;
        }
        const Paired paired = ComparePaired(rival->Costs(metric), verdict.winner->Costs(metric));

        if (verdict.runnerUp == nullptr)
        {
            verdict.runnerUp = rival;
            verdict.lead = paired;
        }
        if (verdict.closest == nullptr || paired.dearer < verdict.wins)
        {
            verdict.closest = rival;
            verdict.wins = paired.dearer;
        }
    }
    // A tie is no win: otherwise a few small differences would decide between equals.
    const std::size_t pairs = verdict.winner->runs.size();
    verdict.p = SignTest(pairs - verdict.wins, pairs);
    return verdict;
}

} // namespace netopt
