#include "netopt/formats/formats.h"

#include "netopt/base/text.h"
#include "netopt/formats/json-records.h"
#include "netopt/formats/rows.h"
#include "netopt/formats/xml.h"

#include <array>

namespace netopt
{
namespace
{

/** The first character of `text` that is not blank, and the next such. */
std::string
FirstTwoMarks(std::string_view text)
{
    const std::string_view first = Trim(text);
    return first.empty() ? "" : first[0] + std::string(Trim(first.substr(1)).substr(0, 1));
}

bool
IsXml(std::string_view text)
{
    return StartsWith(Trim(text), "<");
}

void
ReadXmlNetwork(std::string_view text, Draft& draft)
{
    Xml xml(text);
    const std::string_view root = LocalName(xml.Root());
    if (root != "graphml" && root != "network")
    {
        throw InputError("its XML is neither GraphML nor an SNDlib network: the root element is " +
                         Quote(root));
    }
    (root == "graphml" ? ReadGraphMl : ReadSndlibXml)(xml, draft);
}

/** A title such as "[draft]" is not. JSON under a comment is, so that the comment is blamed. */
bool
IsJson(std::string_view text)
{
    for (std::string_view rest = text; !rest.empty(); text = rest)
    {
        const std::string_view line = Trim(TakeLine(rest));
        if (!line.empty() && !CommentOf(line) && !StartsWith(line, "```"))
        {
            break;
        }
    }
    const std::string start = FirstTwoMarks(text);
    return StartsWith(start, "{") || start == "[{" || start == "[[" || start == "[]";
}

void
ReadJsonNetwork(std::string_view text, Draft& draft)
{
    const JsonPlace json = ParsePythonJson(text);
    if (!json.Is(JsonType::OBJECT))
    {
        throw InputError("its JSON is not an object with lists of nodes and links");
    }
    if (Given(json, "format") && Given(json, "kind"))
    {
        throw InputError("it is a netopt problem file; give it with --problem");
    }
    if (IsNetJson(json))
    {
        return ReadNetJson(json, draft);
    }
    if (Given(json, "batadv"))
    {
        throw InputError("it is the graph.json of an old Meshviewer; use its meshviewer.json");
    }
    if (!Given(json, "links") && !Given(json, "edges"))
    {
        if (Given(json, "node_count"))
        {
            throw InputError("it is the header of a K7 trace, with no columns or rows after it");
        }
        throw InputError("its JSON is not Meshviewer, NetJSON or node-link: it has no list of "
                         "'links' or 'edges'");
    }
    (IsMeshviewer(json) ? ReadMeshviewer : ReadNodeLink)(json, draft);
}

struct TextFormat
{
    bool (*recognise)(std::string_view text);
    void (*read)(std::string_view text, Draft& draft);
};

} // namespace

void
ReadAnyFormat(std::string_view text, Draft& draft)
{
    // K7 starts with a line of JSON, so it comes first.
    static constexpr std::array<TextFormat, 8> FORMATS{{
        {IsK7, ReadK7},
        {IsJson, ReadJsonNetwork},
        {IsXml, ReadXmlNetwork},
        {IsSndlibText, ReadSndlibText},
        {IsGml, ReadGml},
        {IsInet, ReadInet},
        {IsRocketfuelMap, ReadRocketfuelMap},
        {IsRocketfuelWeights, ReadRocketfuelWeights},
    }};
    for (const TextFormat& format : FORMATS)
    {
        if (format.recognise(text))
        {
            return format.read(text, draft);
        }
    }
    ReadLinkList(text, draft);
}

} // namespace netopt
