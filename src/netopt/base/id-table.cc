#include "netopt/base/id-table.h"

#include "netopt/base/large-pages.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace netopt
{

std::optional<std::uint32_t>
IdTable::Find(std::string_view id) const
{
    const Tag tag = TagOf(id);
    const std::size_t mask = m_slots.size() - 1;
    for (std::size_t at = HomeOf(tag); m_slots[at].index != FREE; at = (at + 1) & mask)
    {
        if (m_slots[at].tag == tag && (tag[0] != 0 || m_ids[m_slots[at].index] == id))
        {
            return m_slots[at].index;
        }
    }
    return std::nullopt;
}

std::uint32_t
IdTable::Add(std::string_view id)
{
    const auto index = static_cast<std::uint32_t>(m_ids.size());
    m_ids.emplace_back(id);
    if (2 * m_ids.size() > m_slots.size())
    {
        const std::vector<Slot> old = std::exchange(m_slots, {});
        ReserveLarge(m_slots, 2 * old.size());
        m_slots.resize(2 * old.size());
        for (const Slot& slot : old)
        {
            if (slot.index != FREE)
            {
                Place(slot);
            }
        }
    }
    Place({TagOf(id), index});
    return index;
}

bool
IdTable::AddIfNew(std::string_view id)
{
    if (Find(id))
    {
        return false;
    }
    Add(id);
    return true;
}

const std::vector<std::string>&
IdTable::Ids() const
{
    return m_ids;
}

std::vector<std::string>
IdTable::TakeIds()
{
    return std::exchange(*this, {}).m_ids;
}

IdTable::Tag
IdTable::TagOf(std::string_view id)
{
    Tag tag{};
    if (id.size() <= tag.size() && id.find('\0') == std::string_view::npos)
    {
        id.copy(tag.data(), tag.size());
        return tag;
    }
    const std::size_t hash = std::hash<std::string_view>()(id);
    std::memcpy(&tag[1], &hash, sizeof hash);
    return tag;
}

std::size_t
IdTable::HomeOf(const Tag& tag) const
{
    return std::hash<std::string_view>()({tag.data(), tag.size()}) & (m_slots.size() - 1);
}

void
IdTable::Place(const Slot& slot)
{
    const std::size_t mask = m_slots.size() - 1;
    std::size_t at = HomeOf(slot.tag);
    while (m_slots[at].index != FREE)
    {
        at = (at + 1) & mask;
    }
    m_slots[at] = slot;
}

std::optional<std::string_view>
FirstRepeat(const std::vector<std::string_view>& ids)
{
    // Nearly always there is none, which sorted hashes show several times sooner than a table.
    std::vector<std::size_t> hashes(ids.size());
    std::transform(ids.begin(), ids.end(), hashes.begin(), std::hash<std::string_view>());
    std::sort(hashes.begin(), hashes.end());
    if (std::adjacent_find(hashes.begin(), hashes.end()) == hashes.end())
    {
        return std::nullopt;
    }
    IdTable seen;
    const auto found =
        std::find_if(ids.begin(), ids.end(), [&](auto id) { return !seen.AddIfNew(id); });
    return found == ids.end() ? std::nullopt : std::optional(*found);
}

} // namespace netopt
