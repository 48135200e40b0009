#include "netopt/base/limits.h"
#include "netopt/base/text.h"
#include "netopt/formats/fields.h"
#include "netopt/formats/formats.h"
#include "netopt/formats/json-records.h"
#include "netopt/formats/rows.h"
#include "netopt/io/encoding.h"

#include <algorithm>
#include <set>

namespace netopt
{
namespace
{

constexpr double EVERY_CHANNEL = -1;

struct Measurement
{
    NodeIndex from;
    NodeIndex to;
    double channel;
    double ratio;
};

using Measurements = std::vector<Measurement>;

struct K7Header
{
    std::set<double> channels; //!< empty in the older form, which gives only a count
    double channelCount = 0;
    double nodeCount = 0;
};

K7Header
ParseK7Header(std::string_view line)
{
    const JsonPlace root = ParsePythonJson(line);
    K7Header header;
    if (const auto channels = root.Find("channels"))
    {
        channels->Within(MAX_COLUMNS).ForEachItem([&](const JsonPlace& channel) {
            header.channels.insert(channel.Number(Range::AtLeast(0)));
        });
    }
    for (const auto& [key, count] : {std::pair("channel_count", &header.channelCount),
                                     std::pair("node_count", &header.nodeCount)})
    {
        const auto stated = root.Find(key);
        *count = stated && stated->IsNumber() ? stated->Number() : 0;
    }
    return header;
}

std::size_t
K7Column(const Cells& names, std::string_view wanted)
{
    const auto found = std::find_if(names.begin(), names.end(), [&](const std::string& name) {
        return LowerCase(name) == wanted;
    });
    return found == names.end() ? NOWHERE : static_cast<std::size_t>(found - names.begin());
}

/** One channel, none, or the older form's list, as "[11;12]". */
std::vector<double>
ChannelsIn(std::string_view cell)
{
    constexpr std::string_view MARKS = "[];, ";
    std::vector<double> channels;
    for (auto start = IsNoValue(cell) ? NOWHERE : cell.find_first_not_of(MARKS); start != NOWHERE;)
    {
        const std::size_t end = cell.find_first_of(MARKS, start);
        channels.push_back(NumberFrom(cell.substr(start, end - start), "the channel"));
        if (channels.back() < 0)
        {
            throw InputError("the channel " + Quote(cell) + " is negative");
        }
        CheckLimit(channels.size(), MAX_COLUMNS, "channels");
        start = cell.find_first_not_of(MARKS, end);
    }
    return channels.empty() ? std::vector{EVERY_CHANNEL} : channels;
}

/** A column of whole numbers with gaps is often written as 7.0. */
std::string_view
K7NodeId(std::string_view cell)
{
    const std::string_view whole = cell.substr(0, cell.find('.'));
    return IsDigits(whole) && cell.substr(whole.size()) == ".0" ? whole : cell;
}

Measurements
ReadMeasurements(Rows& rows, const K7Header& header, Draft& draft)
{
    rows.Next();
    const Cells names = rows.Row();
    const std::size_t from = K7Column(names, "src");
    const std::size_t to = K7Column(names, "dst");
    const std::size_t ratio = K7Column(names, "pdr");
    const std::size_t channel = std::min(K7Column(names, "channel"), K7Column(names, "channels"));
    if (std::max({from, to, ratio}) == NOWHERE)
    {
        throw InputError("a K7 trace needs the columns src, dst and pdr");
    }
    Measurements measurements;
    std::size_t incomplete = 0;
    std::size_t offChannel = 0;
    while (rows.Next())
    {
        if (rows.Row().size() > names.size())
        {
            throw InputError("the row has more cells than there are columns");
        }
        if (IsNoValue(rows.Cell(from)) || IsNoValue(rows.Cell(to)) || IsNoValue(rows.Cell(ratio)))
        {
            ++incomplete;
            continue;
        }
        Measurement next{draft.Node(K7NodeId(rows.Cell(from))),
                         draft.Node(K7NodeId(rows.Cell(to))),
                         EVERY_CHANNEL,
                         CheckedReliability(NumberFrom(rows.Cell(ratio), "the pdr"))};
        for (const double number : ChannelsIn(rows.Cell(channel)))
        {
            if (number != EVERY_CHANNEL && !header.channels.empty() &&
                header.channels.count(number) == 0)
            {
                ++offChannel;
                continue;
            }
            next.channel = number;
            CheckLimit(measurements.size() + 1, MAX_VALUES, "measurements");
            measurements.push_back(next);
        }
    }
    draft.remarks.Dropped(incomplete, "row", "with no src, dst or pdr");
    draft.remarks.Dropped(offChannel, "measurement", "on channels that the header does not list");
    return measurements;
}

double
CountChannels(const K7Header& header, const Measurements& measurements)
{
    std::set<double> channels = header.channels;
    for (const Measurement& measurement : measurements)
    {
        channels.insert(measurement.channel);
        CheckLimit(channels.size(), MAX_COLUMNS, "channels");
    }
    channels.erase(EVERY_CHANNEL);
    const double stated = header.channels.empty() ? header.channelCount : 0;
    return std::max({static_cast<double>(channels.size()), stated, 1.0});
}

/** Takes the measurements of one direction from `next`, which is sorted by channel. */
double
MeanOverChannels(Measurements::const_iterator& next,
                 Measurements::const_iterator end,
                 double channels)
{
    const Measurement first = *next;
    const auto inDirection = [&] {
        return next != end && next->from == first.from && next->to == first.to;
    };
    const auto sumOn = [&](double channel, std::pair<double, double> sumAndCount) {
        for (; inDirection() && next->channel == channel; ++next)
        {
            sumAndCount.first += next->ratio;
            ++sumAndCount.second;
        }
        return sumAndCount;
    };
    const auto common = sumOn(EVERY_CHANNEL, {0, 0});
    double total = 0;
    double unmeasured = channels;
    for (; inDirection(); --unmeasured)
    {
        const auto [sum, count] = sumOn(next->channel, common);
        total += sum / count;
    }
    total += common.second > 0 ? unmeasured * (common.first / common.second) : 0;
    return std::min(total / channels, 1.0);
}

} // namespace

bool
IsK7(std::string_view text)
{
    const auto lines = FirstLines(text, 2);
    // A whole object, and then names of columns rather than more JSON.
    return lines.size() == 2 && lines[0].front() == '{' && lines[0].back() == '}' &&
           lines[1].find(',') != NOWHERE && lines[1].find_first_of(":{[") == NOWHERE;
}

void
ReadK7(std::string_view text, Draft& draft)
{
    draft.format = "K7";
    draft.mirror = Mirror::NEVER;
    const std::string_view first = FirstLines(text, 1).front();
    const std::size_t line = LineAt(text, static_cast<std::size_t>(first.data() - text.data()));
    const K7Header header = NamingLine([&] { return line; }, [&] { return ParseK7Header(first); });
    Rows rows(text, ',');
    rows.SkipTo(line + 1);
    Measurements measurements;
    rows.Read([&] { measurements = ReadMeasurements(rows, header, draft); });

    std::sort(measurements.begin(), measurements.end(), [](const auto& a, const auto& b) {
        return std::tie(a.from, a.to, a.channel, a.ratio) <
               std::tie(b.from, b.to, b.channel, b.ratio);
    });
    const double channels = CountChannels(header, measurements);
    for (auto next = measurements.cbegin(); next != measurements.cend();)
    {
        ListedLink link{next->from, next->to, true};
        link.reliability = MeanOverChannels(next, measurements.cend(), channels);
        draft.AddLink(link);
    }
    draft.remarks.Assumed("reliability is the mean pdr over time and " + FormatShort(channels) +
                          (channels == 1 ? " channel" : " channels") +
                          ", with 0 for a channel that has no row");
    if (header.nodeCount > 0 && header.nodeCount != static_cast<double>(draft.ids.size()))
    {
        draft.remarks.Assumed("the rows name " + Counted(draft.ids.size(), "node") +
                              ", though the header counts " + FormatShort(header.nodeCount, 9));
    }
}

} // namespace netopt
