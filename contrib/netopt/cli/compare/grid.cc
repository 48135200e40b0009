#include "grid.h"

#include "../ns3-settings.h"
#include "../run-plan.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/graph/generators.h"
#include "netopt/problem/catalogue.h"
#include "netopt/study/escape.h"
#include "netopt/study/lists.h"
#include "netopt/study/study-file.h"
#include "netopt/study/study-folder.h"

#include <algorithm>
#include <filesystem>
#include <set>

namespace netopt::cli
{
namespace
{

namespace fs = std::filesystem;

StudyFile
BuiltInStudy()
{
    StudyFile file;
    file.study.title = "Dual descent on lossy links";
    file.study.description = "One unit of flow crosses a random wireless mesh of 16 nodes, whose "
                             "links lose more packets the longer they are.";
    file.lists = {{"topology", {"mesh:16"}},
                  {"loss", {"0", "0.1", "0.3"}},
                  {"delivery", {"reliable", "stale"}},
                  {"transport", {"raw"}}};
    return file;
}

StudyFile
ReadCheckedStudyFile(const std::string& path)
{
    if (fs::is_directory(path))
    {
        throw InputError(path + ": it is a folder; to go on with the study in it, give " + path +
                         "/study.json");
    }
    StudyFile file = ReadStudyFile(path);
    std::set<std::string> known{"algorithms", "runs"};
    for (const Parameter& flag : GridFlags())
    {
        known.insert(flag.name);
    }
    Lists lists;
    for (const auto& [key, values] : file.lists)
    {
        const std::string name = FlagForAttribute(key);
        if (known.count(name) == 0 && !IsNs3Setting(name))
        {
            throw InputError(path + ": unknown key " + Quote(key) +
                             "; the keys are title, description, algorithms, runs, and the " +
                             "options of netopt run");
        }
        if (!lists.emplace(name, values).second)
        {
            throw InputError(path + ": " + name + " is given twice");
        }
    }
    file.lists = lists;
    return file;
}

Lists
ListsFromFlags(const Arguments& arguments)
{
    Options given = GivenOptions(arguments);
    for (const std::string name : {"algorithm", "algorithms", "runs"})
    {
        if (arguments.flags.IsGiven(name) &&
            !given.emplace(name == "runs" ? name : "algorithms", arguments.flags.Text(name)).second)
        {
            throw InputError("give --algorithm or --algorithms, not both");
        }
    }
    Lists lists;
    for (const auto& [name, text] : given)
    {
        std::error_code ignored;
        const bool oneFile = TakesFile(name) && fs::is_regular_file(text, ignored);
        lists[name] = oneFile ? std::vector{text} : ReadList(name, text);
    }
    return lists;
}

/** Notes where the files that `lists` names are: by their recorded copy, in `base`, or here. */
void
FindSources(const Lists& lists, const fs::path& base, StudyPlan& plan)
{
    for (const auto& [name, values] : lists)
    {
        for (const std::string& value : TakesFile(name) ? values : std::vector<std::string>())
        {
            std::error_code ignored;
            fs::path path = base / ValueOf(plan.study.inputs, value, value);
            path = fs::exists(path, ignored) ? path : fs::path(value);
            if (IsGeneratorSpec(value) || !fs::exists(path, ignored))
            {
                continue;
            }
            if (!fs::is_regular_file(path))
            {
                throw InputError(path.string() + ": a study needs an ordinary file here");
            }
            plan.sources[value] = path;
        }
    }
}

/** Checks the options of a setting, and poses its problem for the first replication. */
Input
PoseSetting(const StudyPlan& plan, const Options& options)
{
    std::vector<std::string> words{"--RngRun=" + std::to_string(plan.study.replications[0])};
    for (const auto& [name, value] : options)
    {
        // The default algorithm need not go with this delivery.
        if (name != "delivery")
        {
            words.push_back("--" + name + "=" +
                            (TakesFile(name) ? ValueOf(plan.sources, value, value) : value));
        }
    }
    const Arguments arguments = ParseArguments(RunCommand(), words);
    for (const char* name : {"pcap", "ascii", "history"})
    {
        arguments.flags.Switch(name);
    }
    return PlanRun(arguments).input;
}

/** One cell for each setting. */
std::vector<Cell>
SettingsOfStudy(Study study)
{
    study.algorithms = {""};
    return study.Cells();
}

void
ChooseUsualAlgorithms(StudyPlan& plan)
{
    std::set<std::string> kinds;
    for (const Cell& setting : SettingsOfStudy(plan.study))
    {
        const std::string kind = PoseSetting(plan, setting.options).problem->Kind();
        if (kinds.insert(kind).second)
        {
            const std::vector<std::string> usual = UsualAlgorithms(FindKind(kind));
            plan.study.algorithms.insert(plan.study.algorithms.end(), usual.begin(), usual.end());
        }
    }
}

/** Why the cell cannot run, or nothing. Throws InputError if the fault is not in the pairing. */
std::string
ReasonToLeaveOut(const Cell& cell, const Problem& problem)
{
    const Delivery delivery = ParseDelivery(ValueOf(cell.options, "delivery", "reliable"));
    try
    {
        BuildTeam(problem, cell.algorithm, delivery);
        return "";
    }
    catch (const InputError& error)
    {
        if (HasAlgorithm(FindKind(problem.Kind()), cell.algorithm))
        {
            BuildTeam(problem, cell.algorithm, Delivery::RELIABLE);
        }
        return error.what();
    }
}

void
CheckCells(StudyPlan& plan)
{
    Study& study = plan.study;
    study.leftOut.clear();
    const std::vector<Cell> cells = study.Cells();
    std::vector<bool> known(study.algorithms.size());
    std::set<std::string> files;
    Input input;
    for (const Cell& cell : cells)
    {
        if (cell.algorithmIndex == 0)
        {
            input = PoseSetting(plan, cell.options);
            std::error_code ignored;
            if (fs::exists(input.origin, ignored) && files.insert(input.origin).second)
            {
                plan.notes.push_back(Describe(input));
            }
        }
        if (HasAlgorithm(FindKind(input.problem->Kind()), cell.algorithm))
        {
            known[cell.algorithmIndex] = true;
        }
        const std::string reason = ReasonToLeaveOut(cell, *input.problem);
        if (!reason.empty())
        {
            study.leftOut[cell.index] = reason;
        }
    }
    for (const auto& [index, reason] : study.leftOut)
    {
        if (!known[cells[index].algorithmIndex] || study.leftOut.size() == cells.size())
        {
            throw InputError(reason);
        }
    }
}

/** Different studies get different folders, so that none is refused for want of --out. */
std::string
DefaultFolder(const std::string& path, bool changedByFlags, const Study& study)
{
    const fs::path file(path);
    if (file.filename() == "study.json" && !changedByFlags && !study.madeBy.empty())
    {
        return file.has_parent_path() ? file.parent_path() : ".";
    }
    const std::string stem = Slug(file.stem());
    return "out/" + (stem.empty() ? "compare" : stem);
}

} // namespace

std::vector<Parameter>
GridFlags()
{
    std::vector<Parameter> flags = RunCommand().flags;
    const auto own = [](const Parameter& flag) {
        return flag.name == "algorithm" || flag.name == "out" || flag.name == "json";
    };
    flags.erase(std::remove_if(flags.begin(), flags.end(), own), flags.end());
    return flags;
}

Options
GivenOptions(const Arguments& arguments)
{
    Options given = arguments.ns3Settings;
    for (const Parameter& flag : GridFlags())
    {
        if (arguments.flags.IsGiven(flag.name))
        {
            given[flag.name] = arguments.flags.Text(flag.name);
        }
    }
    return given;
}

StudyPlan
PlanStudy(const Arguments& arguments)
{
    const Lists flags = ListsFromFlags(arguments);
    const bool changed = flags.size() > flags.count("runs") + flags.count("RngRun");
    const std::string path = arguments.operands.empty() ? "" : arguments.operands[0];
    StudyFile file =
        !path.empty() ? ReadCheckedStudyFile(path) : (changed ? StudyFile() : BuiltInStudy());
    StudyPlan plan{file.study, {}, DefaultFolder(path, changed, file.study), {}};
    Study& study = plan.study;
    FindSources(file.lists, fs::path(path).parent_path(), plan);
    study.inputs.clear();
    FindSources(flags, "", plan);
    for (const auto& [name, values] : flags)
    {
        file.lists[name] = values;
    }
    if (flags.count("RngRun") != 0 && flags.at("RngRun").size() > 1 && flags.count("runs") == 0)
    {
        file.lists.erase("runs");
    }
    try
    {
        SetGrid(study, file.lists);
        if (study.algorithms.empty())
        {
            ChooseUsualAlgorithms(plan);
        }
        CheckCells(plan);
    }
    catch (const InputError& error)
    {
        throw InputError((path.empty() || changed ? "" : path + ": ") + error.what());
    }

    study.madeBy = "netopt " NETOPT_VERSION " on ns-" NETOPT_NS3_VERSION;
    for (const auto& [name, values] : study.options)
    {
        for (const std::string& value : values)
        {
            if (TakesFile(name) && plan.sources.count(value) != 0)
            {
                study.inputs[value] = InputCopyName(value, plan.sources.at(value));
            }
        }
    }
    plan.folder += changed ? "-" + StudyDigest(study) : "";
    plan.folder = arguments.flags.IsGiven("out") ? arguments.flags.Text("out") : plan.folder;
    return plan;
}

} // namespace netopt::cli
