// Internal. Numbers ids in the order that they are first seen.
#ifndef NETOPT_BASE_ID_TABLE_H
#define NETOPT_BASE_ID_TABLE_H

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace netopt
{

/** Flat, since following the pointers of std::unordered_map took a third of reading a file. */
class IdTable
{
  public:
    std::optional<std::uint32_t> Find(std::string_view id) const;

    /** `id` must be new. */
    std::uint32_t Add(std::string_view id);
    bool AddIfNew(std::string_view id);

    const std::vector<std::string>& Ids() const;

    /** Leaves the table empty. */
    std::vector<std::string> TakeIds();

  private:
    /** A short id itself, which spares a visit to its string. For any other, a zero and a hash. */
    using Tag = std::array<char, 12>;

    static constexpr std::uint32_t FREE = UINT32_MAX;

    struct Slot
    {
        Tag tag{};
        std::uint32_t index = FREE;
    };

    static Tag TagOf(std::string_view id);
    std::size_t HomeOf(const Tag& tag) const;
    void Place(const Slot& slot);

    std::vector<std::string> m_ids;
    std::vector<Slot> m_slots = std::vector<Slot>(16); //!< a power of two, at most half in use
};

/** The first id that an earlier one equals. */
std::optional<std::string_view> FirstRepeat(const std::vector<std::string_view>& ids);

} // namespace netopt

#endif
