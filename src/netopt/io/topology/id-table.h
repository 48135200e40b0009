// Internal. Numbers the ids of nodes in the order that they are first seen.
#ifndef NETOPT_IO_TOPOLOGY_ID_TABLE_H
#define NETOPT_IO_TOPOLOGY_ID_TABLE_H

#include "netopt/graph/topology.h"

#include <string_view>

namespace netopt
{

/** Flat, since following the pointers of std::unordered_map took a third of reading a file. */
class IdTable
{
  public:
    std::optional<NodeIndex> Find(std::string_view id) const;

    /** `id` must be new. */
    NodeIndex Add(std::string_view id);

    const std::vector<std::string>& Ids() const;

  private:
    struct Slot
    {
        std::uint32_t hash = 0; //!< 0 while the slot is free
        NodeIndex node = 0;
    };

    void Place(Slot slot);

    std::vector<std::string> m_ids;
    std::vector<Slot> m_slots = std::vector<Slot>(16); //!< a power of two, at most half in use
};

} // namespace netopt

#endif
