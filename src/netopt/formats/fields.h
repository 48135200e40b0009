// Internal. What the names of columns and attributes mean, in every format.
#ifndef NETOPT_FORMATS_FIELDS_H
#define NETOPT_FORMATS_FIELDS_H

#include "netopt/formats/draft.h"

#include <array>

namespace netopt
{

enum class Field
{
    FROM,
    TO,
    RELIABILITY,
    REVERSE,
    CAPACITY,
    WEIGHT, //!< never used, since it may be a length, a cost or a strength
    LABEL,
    LONGITUDE,
    LATITUDE,
    X,
    Y,
    OTHER,
};

struct Meaning
{
    Field field = Field::OTHER;
    std::size_t rank = 0;  //!< of two names for one field, the lower rank holds
    std::string_view name; //!< without punctuation or unit
    bool percent = false;
};

/** In lower case, without punctuation or a unit in brackets. */
std::string PlainName(std::string_view name);

/** Goes by the PlainName. */
Meaning MeaningOf(std::string_view name);

/** Whether `text` is empty or a usual mark for a missing value, as "n/a". */
bool IsNoValue(std::string_view text);

/** Whether `text` is a spreadsheet's error, as "#DIV/0!". */
bool IsErrorCell(std::string_view text);

/** With a decimal point or comma. A percentage gives its fraction, and `percent` implies one. */
std::optional<double> ParseCell(std::string_view cell, bool percent = false);

/** The attributes of one node or edge after another, in GML, GraphML, JSON or Python. */
class Attributes
{
  public:
    explicit Attributes(Draft& draft);

    /** Of one name the last value holds. Of two names for a field, the better that has a value. */
    void Set(const Meaning& meaning, std::string_view value);

    /** Each of these uses the attributes that were set, and forgets them. */
    NodeIndex DeclareNode(std::string_view id);
    void AddLink(NodeIndex from, NodeIndex to, bool directed);
    void Forget();

    /** Makes the remarks that count over the whole file. */
    void Finish();

  private:
    struct Slot
    {
        Meaning meaning; //!< OTHER while it is not set
        std::string value;
    };

    const Slot* Find(Field field) const;
    std::optional<Position> PositionFrom(Field x, Field y) const;
    void RemarkOnName(const Slot& slot, const char* plural);
    double Capacity();

    Draft& m_draft;
    std::array<Slot, static_cast<std::size_t>(Field::OTHER)> m_slots;
    std::vector<std::string_view> m_remarked{"reliability", "capacity", "sourcetq"};
    std::size_t m_withoutValue = 0;
    std::size_t m_badCapacities = 0;
    bool m_weightsOnly = false;
};

} // namespace netopt

#endif
