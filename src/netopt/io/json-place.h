// Internal. JSON read strictly, with errors that say where.
#ifndef NETOPT_IO_JSON_PLACE_H
#define NETOPT_IO_JSON_PLACE_H

#include "netopt/base/settings.h"
#include "netopt/io/json-piece.h"

#include <functional>
#include <optional>

namespace netopt
{

/** A value and its place in the document. Every method throws InputError, naming that place. */
class JsonPlace
{
  public:
    using Visit = std::function<void(const JsonPlace&)>;

    /** By default the root. `piece` must outlive the place. */
    explicit JsonPlace(const JsonPiece& piece, std::uint32_t value = 0);
    explicit JsonPlace(JsonPiece&& piece, std::uint32_t value = 0) = delete;

    bool Is(JsonType type) const;
    bool IsNumber() const;
    /** Of a member of an object. */
    std::string_view Key() const;
    /** How many items or members it has. */
    std::size_t Size() const;

    /** Refuses anything but an object whose keys are all among `known`. */
    void AllowKeys(std::initializer_list<std::string_view> known) const;
    /** Takes time linear in the size of the object. */
    std::optional<JsonPlace> Find(std::string_view key) const;
    JsonPlace At(std::string_view key) const;
    void ForEachMember(const Visit& visit) const;

    /** Stops after `most` items. An item's place is good only during its visit. */
    void ForEachItem(const Visit& visit, std::size_t most = SIZE_MAX) const;
    /** Returns this place, unless it has more items than `limit`. */
    JsonPlace Within(std::size_t limit) const;

    std::string Text() const;
    /** Text, or a whole number as text. */
    std::string Id() const;
    bool Flag() const;
    double Number(const Range& range = {}) const;
    double NumberOr(std::string_view key, double absent, const Range& range = {}) const;

    /** Any value, for showing: text as it is, and "[...]" or "{...}" for a list or an object. */
    std::string Spelling() const;

    [[noreturn]] void Refuse(const std::string& cause) const;
    [[noreturn]] void RefuseType(const std::string& wanted) const;

  private:
    const JsonTree::Value& Value() const;
    void RequireObject() const;

    /** Counts `most` down. */
    void VisitWithin(const Visit& visit, std::size_t& most) const;

    const JsonPiece* m_piece;
    std::uint32_t m_value;
};

} // namespace netopt

#endif
