// Internal. JSON whose long lists are parsed an item at a time.
#ifndef NETOPT_IO_TOPOLOGY_JSON_OUTLINE_H
#define NETOPT_IO_TOPOLOGY_JSON_OUTLINE_H

#include "netopt/io/json.h"

#include <nlohmann/json.hpp>

#include <functional>

namespace netopt
{

/**
 * The tree of a whole large file would take ten times its size. So the items of the root's lists
 * are cut out, and their numbers stand in for them. Every method throws InputError.
 */
class JsonOutline
{
  public:
    /** `text` must outlive the outline. */
    explicit JsonOutline(std::string_view text);

    /** An object. Its members are whole, but for the lists. */
    const Json& Root() const;
    bool Has(const std::string& key) const;

    /** The text of each item in a list of the root; none if the key is absent. */
    std::vector<std::string_view> ItemTexts(const std::string& key) const;

    /** Visits the items, which must be objects, and names the item in an InputError. */
    void ForEachItem(const std::string& key, const std::function<void(const Json&)>& visit) const;

    /** Null if there is none. */
    Json FirstItem(const std::string& key) const;

  private:
    std::string CutItems();
    Json ParsePart(std::string_view part) const;

    std::string_view m_text;
    std::vector<std::string_view> m_items;
    Json m_root;
};

} // namespace netopt

#endif
