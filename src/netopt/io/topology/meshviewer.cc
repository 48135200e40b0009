#include "netopt/io/topology/formats.h"
#include "netopt/io/topology/json-records.h"

namespace netopt
{

bool
IsMeshviewer(const JsonPlace& root)
{
    if (HasNetworkXKeys(root) && FirstRecordHas(root, "nodes", "id"))
    {
        return false;
    }
    return FirstRecordHas(root, "links", "source_tq") ||
           (Given(root, "links") && FirstRecordHas(root, "nodes", "node_id"));
}

void
ReadMeshviewer(const JsonPlace& root, Draft& draft)
{
    draft.format = "Meshviewer";
    JsonRecords records(root, draft);
    records.ForEachNode([&](const JsonPlace& node) {
        const bool plain = !node.Find("node_id") && node.Find("id");
        records.AddNode(IdUnder(node, plain ? "id" : "node_id"), node);
    });
    // source_tq and target_tq are among the usual names of the two reliabilities.
    records.ForEachLink("links", [&](const JsonPlace& link) {
        const NodeIndex source = records.End(link, "source");
        records.AddLink(source, records.End(link, "target"), link, false);
    });
    records.Finish();
}

} // namespace netopt
