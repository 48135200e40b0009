#include "netopt/io/topology/id-table.h"

#include <utility>

namespace netopt
{
namespace
{

/** Never 0. */
std::uint32_t
HashOfId(std::string_view id)
{
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(id)) | 0x80000000U;
}

} // namespace

std::optional<NodeIndex>
IdTable::Find(std::string_view id) const
{
    const std::uint32_t hash = HashOfId(id);
    const std::size_t mask = m_slots.size() - 1;
    for (std::size_t at = hash & mask; m_slots[at].hash != 0; at = (at + 1) & mask)
    {
        if (m_slots[at].hash == hash && m_ids[m_slots[at].node] == id)
        {
            return m_slots[at].node;
        }
    }
    return std::nullopt;
}

NodeIndex
IdTable::Add(std::string_view id)
{
    const auto node = static_cast<NodeIndex>(m_ids.size());
    m_ids.emplace_back(id);
    if (2 * m_ids.size() > m_slots.size())
    {
        for (const Slot slot : std::exchange(m_slots, std::vector<Slot>(2 * m_slots.size())))
        {
            if (slot.hash != 0)
            {
                Place(slot);
            }
        }
    }
    Place({HashOfId(id), node});
    return node;
}

const std::vector<std::string>&
IdTable::Ids() const
{
    return m_ids;
}

void
IdTable::Place(Slot slot)
{
    const std::size_t mask = m_slots.size() - 1;
    std::size_t at = slot.hash & mask;
    while (m_slots[at].hash != 0)
    {
        at = (at + 1) & mask;
    }
    m_slots[at] = slot;
}

} // namespace netopt
