#include "netopt/formats/fields.h"

#include "netopt/base/text.h"
#include "netopt/formats/scan.h"

#include <algorithm>
#include <unordered_map>

namespace netopt
{
namespace
{

const std::unordered_map<std::string, Meaning>&
KnownNames()
{
    static const auto known = [] {
        const std::vector<std::pair<Field, std::string_view>> spellings{
            {Field::FROM,
             "from source src sender transmitter origin tx fromnode sourcenode srcnode txnode "
             "fromid sourceid srcid senderid txid fromnodeid fromname sourcename srcname"},
            {Field::TO,
             "to target dst dest destination receiver rx tonode targetnode dstnode destnode "
             "destinationnode rxnode toid targetid dstid destid receiverid rxid tonodeid toname "
             "targetname dstname"},
            {Field::RELIABILITY,
             "reliability pdr prr sourcetq deliveryratio deliveryrate packetdeliveryratio "
             "packetreceptionratio packetreceptionrate receptionratio successrate probability prob "
             "linkreliability forwardreliability meanpdr avgpdr pdrpercent pdrpct prrpercent "
             "prrpct"},
            {Field::REVERSE, "reversereliability reversepdr reverseprr targettq"},
            {Field::CAPACITY, "capacity LinkSpeedRaw bandwidth linkcapacity cap bw"},
            {Field::WEIGHT, "weight"},
            {Field::LABEL, "label"},
            {Field::LONGITUDE, "longitude lon lng long"},
            {Field::LATITUDE, "latitude lat"},
            {Field::X, "x"},
            {Field::Y, "y"}};
        std::unordered_map<std::string, Meaning> names;
        for (auto [field, list] : spellings)
        {
            while (!list.empty())
            {
                const std::string_view name = TakeUntil(list, ' ');
                names.emplace(LowerCase(name), Meaning{field, names.size(), name});
            }
        }
        return names;
    }();
    return known;
}

} // namespace

std::string
PlainName(std::string_view name)
{
    std::string plain = LowerCase(name.substr(0, name.find_first_of("([")));
    plain.erase(std::remove_if(plain.begin(),
                               plain.end(),
                               [](char mark) { return mark > 0 && std::isalnum(mark) == 0; }),
                plain.end());
    return plain;
}

Meaning
MeaningOf(std::string_view name)
{
    const auto found = KnownNames().find(PlainName(name));
    if (found == KnownNames().end())
    {
        return {};
    }
    Meaning meaning = found->second;
    if (meaning.field == Field::RELIABILITY || meaning.field == Field::REVERSE)
    {
        const std::string lower = LowerCase(name);
        meaning.percent =
            std::min({lower.find('%'), lower.find("percent"), lower.find("pct")}) != NOWHERE;
    }
    return meaning;
}

bool
IsNoValue(std::string_view text)
{
    static const std::vector<std::string> marks =
        Split(" - -- – — ? na n/a nan null none #n/a #div/0! #num! #ref! #value!", ' ');
    return std::count(marks.begin(), marks.end(), LowerCase(text)) > 0;
}

bool
IsErrorCell(std::string_view text)
{
    return StartsWith(text, "#") && IsNoValue(text);
}

std::optional<double>
ParseCell(std::string_view cell, bool percent)
{
    if (!cell.empty() && cell.back() == '%')
    {
        percent = true;
        cell = Trim(cell.substr(0, cell.size() - 1));
    }
    std::string number(cell);
    std::replace(number.begin(), number.end(), ',', '.');
    const auto value = ParseNumber(number);
    // Moving the point in the text gives 90.72% the very value of 0.9072; dividing may not.
    return value && percent ? ParseNumber(number + "e-2").value_or(*value / 100) : value;
}

Attributes::Attributes(Draft& draft)
    : m_draft(draft)
{
}

void
Attributes::Set(const Meaning& meaning, std::string_view value)
{
    if (meaning.field == Field::OTHER)
    {
        return;
    }
    Slot& slot = m_slots[static_cast<std::size_t>(meaning.field)];
    value = Trim(value);
    if (slot.meaning.field == Field::OTHER || meaning.name == slot.meaning.name ||
        (!IsNoValue(value) && (meaning.rank < slot.meaning.rank || IsNoValue(slot.value))))
    {
        slot.meaning = meaning;
        slot.value = value;
    }
}

NodeIndex
Attributes::DeclareNode(std::string_view id)
{
    const Slot* label = Find(Field::LABEL);
    const auto geographic = PositionFrom(Field::LONGITUDE, Field::LATITUDE);
    const NodeIndex node =
        m_draft.Declare(id,
                        geographic ? geographic : PositionFrom(Field::X, Field::Y),
                        label != nullptr ? label->value : std::string_view());
    Forget();
    return node;
}

void
Attributes::AddLink(NodeIndex from, NodeIndex to, bool directed)
{
    ListedLink link{from, to, directed};
    bool lacksValue = false;
    for (const auto& [field, target] : {std::pair(Field::RELIABILITY, &link.reliability),
                                        std::pair(Field::REVERSE, &link.reverse)})
    {
        const Slot* slot = Find(field);
        if (slot != nullptr && IsNoValue(slot->value))
        {
            lacksValue = true;
        }
        else if (slot != nullptr)
        {
            const double number = NumberFrom(slot->value, "the reliability");
            *target = slot->meaning.percent ? ParseCell(slot->value, true) : number;
        }
    }
    if (lacksValue)
    {
        ++m_withoutValue;
        if (directed)
        {
            m_draft.unvalued.emplace(m_draft.ids[from], m_draft.ids[to]);
        }
        return Forget();
    }
    if (link.reliability)
    {
        RemarkOnName(*Find(Field::RELIABILITY), "reliabilities");
    }
    m_weightsOnly = m_weightsOnly || (!link.reliability && Find(Field::WEIGHT) != nullptr);
    link.capacity = Capacity();
    m_draft.AddLink(link);
    Forget();
}

void
Attributes::Forget()
{
    for (Slot& slot : m_slots)
    {
        slot.meaning = {};
    }
}

void
Attributes::Finish()
{
    m_draft.remarks.Dropped(m_withoutValue, "link", "whose reliability has no value");
    m_draft.remarks.Dropped(m_badCapacities, "capacity value", "of 0 or not a plain number");
    if (m_weightsOnly)
    {
        m_draft.remarks.Assumed("'weight' is not used");
    }
}

const Attributes::Slot*
Attributes::Find(Field field) const
{
    const Slot& slot = m_slots[static_cast<std::size_t>(field)];
    return slot.meaning.field == field ? &slot : nullptr;
}

std::optional<Position>
Attributes::PositionFrom(Field x, Field y) const
{
    const auto across = Find(x) != nullptr ? ParseNumber(Find(x)->value) : std::nullopt;
    const auto up = Find(y) != nullptr ? ParseNumber(Find(y)->value) : std::nullopt;
    return across && up ? std::optional(Position{*across, *up}) : std::nullopt;
}

void
Attributes::RemarkOnName(const Slot& slot, const char* plural)
{
    if (std::count(m_remarked.begin(), m_remarked.end(), slot.meaning.name) == 0)
    {
        m_remarked.push_back(slot.meaning.name);
        m_draft.remarks.Assumed(plural + (" come from " + Quote(slot.meaning.name)));
    }
}

double
Attributes::Capacity()
{
    const Slot* slot = Find(Field::CAPACITY);
    if (slot == nullptr || IsNoValue(slot->value))
    {
        return 0;
    }
    const double capacity = ParseNumber(slot->value).value_or(0);
    m_badCapacities += capacity == 0 ? 1 : 0;
    RemarkOnName(*slot, "capacities");
    return capacity;
}

} // namespace netopt
