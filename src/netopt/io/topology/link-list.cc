#include "netopt/base/error.h"
#include "netopt/base/text.h"
#include "netopt/io/text-file.h"
#include "netopt/io/topology-file.h"

#include <algorithm>
#include <map>
#include <sstream>

namespace netopt
{

TopologyFile
ReadTopologyFile(const std::string& path, const TopologyOptions& options)
{
    const auto shorterFirst = [](const std::string& a, const std::string& b) {
        return a.size() != b.size() ? a.size() < b.size() : a < b;
    };
    std::map<std::string, NodeIndex, decltype(shorterFirst)> nodes(shorterFirst);
    std::map<std::pair<std::string, std::string>, double> rows;
    std::istringstream text(ReadTextFile(path));
    std::string line;
    if (!std::getline(text, line) || line != "from,to,reliability")
    {
        throw InputError(path + ": line 1: expected the header from,to,reliability");
    }
    for (int number = 2; std::getline(text, line); ++number)
    {
        const auto cells = Split(line, ',');
        const auto value = cells.size() == 3 ? ParseNumber(cells[2]) : std::nullopt;
        if (!value || *value < 0 || *value > 1)
        {
            throw InputError(path + ": line " + std::to_string(number) +
                             ": expected two nodes and a reliability in [0, 1]");
        }
        nodes[cells[0]] = nodes[cells[1]] = 0;
        double& best = rows[{cells[0], cells[1]}];
        best = std::max(best, *value);
    }
    TopologyFile file{{}, "link list", {}};
    for (auto& [name, index] : nodes)
    {
        index = static_cast<NodeIndex>(file.topology.names.size());
        file.topology.names.push_back(name);
    }
    const bool directed = std::any_of(rows.begin(), rows.end(), [&](const auto& row) {
        const auto& [from, to] = row.first;
        return from != to && rows.count({to, from}) > 0;
    });
    for (const auto& [ends, value] : rows)
    {
        const NodeIndex from = nodes[ends.first];
        const NodeIndex to = nodes[ends.second];
        const auto back = rows.find({ends.second, ends.first});
        const double reverse = !directed ? value : back == rows.end() ? 0 : back->second;
        if ((directed ? from < to : from != to) &&
            std::min(value, reverse) >= options.minReliability)
        {
            file.topology.links.push_back({std::min(from, to), std::max(from, to), value, reverse});
        }
    }
    std::sort(file.topology.links.begin(), file.topology.links.end(), [](auto& a, auto& b) {
        return std::pair(a.from, a.to) < std::pair(b.from, b.to);
    });
    return file;
}

} // namespace netopt
