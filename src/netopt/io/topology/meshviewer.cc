#include "netopt/io/topology/formats.h"
#include "netopt/io/topology/json-records.h"

namespace netopt
{

bool
IsMeshviewer(const JsonOutline& json)
{
    return json.FirstItem("links").contains("source_tq") ||
           (json.Has("links") && json.FirstItem("nodes").contains("node_id"));
}

void
ReadMeshviewer(const JsonOutline& json, Draft& draft)
{
    draft.format = "Meshviewer";
    JsonRecords records(draft);
    json.ForEachItem("nodes", [&](const Json& node) {
        const bool plain = !node.contains("node_id") && node.contains("id");
        records.AddNode(IdUnder(node, plain ? "id" : "node_id"), node);
    });
    // source_tq and target_tq are among the usual names of the two reliabilities.
    json.ForEachItem("links", [&](const Json& link) {
        const NodeIndex source = records.End(link, "source");
        records.AddLink(source, records.End(link, "target"), link, false);
    });
    records.Finish();
}

} // namespace netopt
