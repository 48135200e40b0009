// Internal. Parsed JSON in one flat list, which is several times quicker to build than a tree.
#ifndef NETOPT_IO_JSON_TREE_H
#define NETOPT_IO_JSON_TREE_H

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace netopt
{

enum class JsonType : std::uint8_t
{
    NOTHING, //!< null
    FLAG,
    WHOLE,
    FRACTION, //!< any number with a point or an exponent, or beyond 64 bits
    TEXT,
    LIST,
    OBJECT,
};

/** The values in the order of the text: the root first, and each before those within it. */
struct JsonTree
{
    struct Span
    {
        std::uint32_t start = 0;
        std::uint32_t size = 0;
    };

    struct Value
    {
        JsonType type;
        std::uint32_t end; //!< the place of the first value that is not within this one
        Span key;
        Span text; //!< of text, and the digits of a whole number, which a double may not hold
        double number;
    };

    /** Replaces the contents. Throws InputError on bad syntax or too many values. */
    void Parse(std::string_view json);

    /** How many items or members the value at `place` has. */
    std::size_t CountWithin(std::uint32_t place) const;

    std::string_view View(Span span) const
    {
        return {letters.data() + span.start, span.size};
    }

    std::vector<Value> values;
    std::string letters;
};

/** Throws InputError with the line and column of the first fault, and builds nothing. */
void CheckJsonSyntax(std::string_view json);

} // namespace netopt

#endif
