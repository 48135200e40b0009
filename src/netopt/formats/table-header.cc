#include "netopt/formats/table-header.h"

#include "netopt/base/text.h"

#include <algorithm>

namespace netopt
{
namespace
{

bool
HoldsAnyOf(std::string_view name, std::initializer_list<std::string_view> words)
{
    const std::string plain = PlainName(name);
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
        return plain.find(word) != NOWHERE;
    });
}

/** These name the two ends as often as they name counts of packets, or a power. */
bool
IsTxOrRx(std::string_view name)
{
    return PlainName(name) == "tx" || PlainName(name) == "rx";
}

bool
HasField(const std::vector<Field>& fields, Field field)
{
    return std::find(fields.begin(), fields.end(), field) != fields.end();
}

} // namespace

std::vector<Field>
FieldsUnder(const Cells& header)
{
    std::vector<Field> fields;
    std::vector<std::size_t> unknown;
    std::size_t known = 0;
    for (const std::string& name : header)
    {
        const Field field = MeaningOf(name).field;
        if (ParseCell(name))
        {
            return {};
        }
        if (field > Field::WEIGHT && !name.empty())
        {
            unknown.push_back(fields.size());
        }
        known += field <= Field::WEIGHT ? 1 : 0;
        fields.push_back(field < Field::WEIGHT && !IsTxOrRx(name) ? field : Field::OTHER);
    }
    const bool hasEnds = HasField(fields, Field::FROM) || HasField(fields, Field::TO);
    const bool hasTxOrRx = std::any_of(header.begin(), header.end(), IsTxOrRx);
    if (known > 0 && !hasEnds &&
        (StartsWithUsualEnds(header) || (!hasTxOrRx && unknown == std::vector<std::size_t>{0, 1})))
    {
        fields[0] = Field::FROM;
        fields[1] = Field::TO;
        return fields;
    }
    const std::vector<Field> plainer = fields;
    for (std::size_t column = 0; column < header.size(); ++column)
    {
        if (IsTxOrRx(header[column]) && !HasField(plainer, MeaningOf(header[column]).field))
        {
            fields[column] = MeaningOf(header[column]).field;
        }
    }
    return known >= 2 ? fields : std::vector<Field>();
}

void
CheckHeader(const Cells& header, const std::vector<Field>& fields)
{
    if (!HasField(fields, Field::FROM) || !HasField(fields, Field::TO))
    {
        throw InputError(
            std::string("the header needs a column named ") +
            (HasField(fields, Field::FROM) ? "to, target or dst" : "from, source or src"));
    }
    const auto refuse = [&](std::size_t first, std::size_t second, const char* cause) {
        throw InputError("the columns " + Quote(header[first]) + " and " + Quote(header[second]) +
                         cause);
    };
    for (std::size_t column = 0; column < fields.size(); ++column)
    {
        if (fields[column] == Field::OTHER)
        {
            continue;
        }
        for (std::size_t other = 0; other < fields.size(); ++other)
        {
            if (other < column && fields[other] == fields[column])
            {
                refuse(other, column, " mean the same; rename one");
            }
            if (fields[other] == Field::OTHER && IsTxOrRx(header[column]) &&
                HoldsAnyOf(header[other], {"node", "neighbo", "mote", "peer"}))
            {
                refuse(other, column, " may each hold nodes; name the two ends from and to");
            }
        }
    }
}

bool
StartsWithUsualEnds(const Cells& cells)
{
    static const std::vector<std::string> pairs = Split(
        "u,v i,j n1,n2 id1,id2 node1,node2 nodea,nodeb nodei,nodej node,neighbor node,neighbour",
        ' ');
    return cells.size() >= 2 &&
           std::count(pairs.begin(), pairs.end(), PlainName(cells[0]) + "," + PlainName(cells[1])) >
               0;
}

bool
NamesAnotherQuantity(std::string_view name)
{
    return PlainName(name) == "per" || PlainName(name) == "ber" ||
           HoldsAnyOf(name,
                      {"loss",
                       "lost",
                       "drop",
                       "error",
                       "fail",
                       "etx",
                       "cost",
                       "dist",
                       "length",
                       "km",
                       "delay",
                       "latency",
                       "rtt",
                       "rssi",
                       "snr"});
}

} // namespace netopt
