#include "netopt/formats/formats.h"
#include "netopt/formats/json-records.h"

namespace netopt
{

bool
IsMeshviewer(const JsonPlace& root)
{
    const auto firstHas = [&root](std::string_view list, std::string_view key) {
        return FirstRecordPasses(root, list, [key](const JsonPlace& record) {
            return record.Find(key).has_value();
        });
    };
    if (HasNetworkXKeys(root) && firstHas("nodes", "id"))
    {
        return false;
    }
    return firstHas("links", "source_tq") || (Given(root, "links") && firstHas("nodes", "node_id"));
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
