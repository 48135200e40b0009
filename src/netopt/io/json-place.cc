#include "netopt/io/json-place.h"

#include "netopt/base/text.h"

#include <algorithm>

namespace netopt
{

JsonPlace::JsonPlace(const JsonPiece& piece, std::uint32_t value)
    : m_piece(&piece),
      m_value(value)
{
}

bool
JsonPlace::Is(JsonType type) const
{
    return Value().type == type;
}

bool
JsonPlace::IsNumber() const
{
    return Is(JsonType::WHOLE) || Is(JsonType::FRACTION);
}

std::string_view
JsonPlace::Key() const
{
    return m_piece->Tree().View(Value().key);
}

std::size_t
JsonPlace::Size() const
{
    const LongJsonList* list = m_piece->LongListAt(m_value);
    return list != nullptr ? list->items : m_piece->Tree().CountWithin(m_value);
}

void
JsonPlace::AllowKeys(std::initializer_list<std::string_view> known) const
{
    ForEachMember([this, &known](const JsonPlace& member) {
        if (std::find(known.begin(), known.end(), member.Key()) == known.end())
        {
            const std::vector<std::string> names(known.begin(), known.end());
            Refuse("unknown key " + Quote(member.Key()) + "; expected " + Join(names, ", "));
        }
    });
}

std::optional<JsonPlace>
JsonPlace::Find(std::string_view key) const
{
    RequireObject();
    const JsonTree& tree = m_piece->Tree();
    for (std::uint32_t at = m_value + 1; at < Value().end; at = tree.values[at].end)
    {
        if (tree.View(tree.values[at].key) == key)
        {
            return JsonPlace(*m_piece, at);
        }
    }
    return std::nullopt;
}

JsonPlace
JsonPlace::At(std::string_view key) const
{
    const auto found = Find(key);
    if (!found)
    {
        Refuse("the key " + Quote(key) + " is missing");
    }
    return *found;
}

void
JsonPlace::ForEachMember(const Visit& visit) const
{
    RequireObject();
    std::size_t most = SIZE_MAX;
    VisitWithin(visit, most);
}

void
JsonPlace::ForEachItem(const Visit& visit, std::size_t most) const
{
    if (!Is(JsonType::LIST))
    {
        RefuseType("a list");
    }
    if (m_piece->LongListAt(m_value) == nullptr)
    {
        return VisitWithin(visit, most);
    }
    for (JsonPiece batch(*m_piece, m_value); most > 0 && batch.ParseNextBatch();)
    {
        JsonPlace(batch).VisitWithin(visit, most);
    }
}

JsonPlace
JsonPlace::Within(std::size_t limit) const
{
    if (Size() > limit)
    {
        Refuse("there are more than the limit of " + std::to_string(limit));
    }
    return *this;
}

std::string
JsonPlace::Text() const
{
    if (!Is(JsonType::TEXT))
    {
        RefuseType("text");
    }
    return Spelling();
}

std::string
JsonPlace::Id() const
{
    return Is(JsonType::WHOLE) ? Spelling() : Text();
}

bool
JsonPlace::Flag() const
{
    if (!Is(JsonType::FLAG))
    {
        RefuseType("true or false");
    }
    return Value().number != 0;
}

double
JsonPlace::Number(const Range& range) const
{
    if (!IsNumber() || !range.Holds(Value().number))
    {
        RefuseType("a number " + range.Describe());
    }
    return Value().number;
}

double
JsonPlace::NumberOr(std::string_view key, double absent, const Range& range) const
{
    const auto found = Find(key);
    return found ? found->Number(range) : absent;
}

std::string
JsonPlace::Spelling() const
{
    switch (Value().type)
    {
    case JsonType::NOTHING:
        return "null";
    case JsonType::FLAG:
        return Flag() ? "true" : "false";
    case JsonType::FRACTION:
        return FormatExact(Value().number);
    case JsonType::LIST:
        return "[...]";
    case JsonType::OBJECT:
        return "{...}";
    default:
        return std::string(m_piece->Tree().View(Value().text));
    }
}

void
JsonPlace::Refuse(const std::string& cause) const
{
    m_piece->Refuse(m_value, cause);
}

void
JsonPlace::RefuseType(const std::string& wanted) const
{
    std::string found = Is(JsonType::TEXT) ? "the text " + Quote(Spelling()) : Spelling();
    if (Is(JsonType::LIST) || Is(JsonType::OBJECT))
    {
        found = Is(JsonType::LIST) ? "a list" : "an object";
    }
    else if (Is(JsonType::FRACTION) && found.find_first_of(".e") == std::string::npos)
    {
        found += ".0"; // or it would look like the whole number that an id may be
    }
    Refuse("expected " + wanted + ", found " + found);
}

const JsonTree::Value&
JsonPlace::Value() const
{
    return m_piece->Tree().values[m_value];
}

void
JsonPlace::RequireObject() const
{
    if (!Is(JsonType::OBJECT))
    {
        RefuseType("an object");
    }
}

void
JsonPlace::VisitWithin(const Visit& visit, std::size_t& most) const
{
    const auto& values = m_piece->Tree().values;
    for (std::uint32_t at = m_value + 1; at < Value().end && most > 0; at = values[at].end, --most)
    {
        visit(JsonPlace(*m_piece, at));
    }
}

} // namespace netopt
