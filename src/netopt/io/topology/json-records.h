// Internal. The nodes and links of the JSON formats, which differ in little but their keys.
#ifndef NETOPT_IO_TOPOLOGY_JSON_RECORDS_H
#define NETOPT_IO_TOPOLOGY_JSON_RECORDS_H

#include "netopt/io/topology/fields.h"
#include "netopt/io/topology/json-outline.h"

namespace netopt
{

/** Maps of live networks repeat nodes and link to unlisted ones, so those get only a remark. */
class JsonRecords
{
  public:
    explicit JsonRecords(Draft& draft);

    NodeIndex AddNode(const std::string& id, const Json& node);

    /** `reliability`, if given, holds both ways, whatever the link's attributes say. */
    void AddLink(NodeIndex from,
                 NodeIndex to,
                 const Json& link,
                 bool directed,
                 std::optional<double> reliability = std::nullopt);

    /** The node whose id is under `key`. */
    NodeIndex End(const Json& link, const char* key);

    void Finish();

  private:
    /** As MeaningOf, but quick where the last record had the same key in this place. */
    Meaning MeaningAt(std::size_t place, const std::string& key);
    void SetAttributes(const Json& record);

    Draft& m_draft;
    Attributes m_attributes;
    std::size_t m_repeated = 0;
    std::array<std::pair<std::string, Meaning>, 16> m_lastKeys;
};

/** A string as it is; anything else as JSON. */
std::string JsonAsText(const Json& value);

/** The value under `key`, as a name. Throws InputError if there is none. */
std::string IdUnder(const Json& record, const char* key);

} // namespace netopt

#endif
