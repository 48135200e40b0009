#include "netopt/io/topology/table-layout.h"

#include "netopt/base/text.h"

#include <algorithm>

namespace netopt
{
namespace
{

/** Where two of them explain a file equally well, the earlier holds. */
constexpr std::string_view SEPARATORS = "\t;,| ";

struct SampleLine
{
    std::size_t number;
    std::string_view text;
    bool comment;
    Cells cells;
};

using TableSample = std::vector<SampleLine>;

/** The first rows, and the last few comments before them, since one may be the header. */
TableSample
SampleOf(std::string_view text, char separator)
{
    constexpr std::size_t ROWS = 100;
    constexpr std::size_t COMMENTS = 5;
    constexpr std::size_t LONGEST = 1U << 16U;
    TableSample sample;
    std::size_t rows = 0;
    for (std::size_t number = 1; !text.empty() && rows < ROWS; ++number)
    {
        const std::string_view line = TakeLine(text).substr(0, LONGEST);
        const auto comment = CommentOf(line);
        if (line.find_first_not_of(SEPARATORS) == NOWHERE || (comment && rows > 0))
        {
            continue;
        }
        if (comment && sample.size() == COMMENTS)
        {
            sample.erase(sample.begin());
        }
        rows += comment ? 0 : 1;
        sample.push_back({number, comment.value_or(line), comment.has_value(), {}});
    }
    for (SampleLine& line : sample)
    {
        line.cells = SplitLine(line.text, separator);
    }
    return sample;
}

/** Between blanks, "pdr (%)" is still one name. */
Cells
JoinUnits(const Cells& cells)
{
    Cells names;
    for (const std::string& cell : cells)
    {
        if (!names.empty() && cell.find_first_of("([%") == 0)
        {
            names.back() += " " + cell;
        }
        else
        {
            names.push_back(cell);
        }
    }
    return names;
}

/** The layout that `line` gives as a header. It has no fields if the line is not one. */
TableLayout
LayoutUnder(const SampleLine& line, char separator)
{
    TableLayout layout{separator,
                       separator == ANY_BLANKS ? JoinUnits(line.cells) : line.cells,
                       {},
                       line.number + 1,
                       {}};
    std::vector<std::size_t> unknown;
    for (const std::string& name : layout.header)
    {
        const Field field = MeaningOf(name).field;
        if (ParseCell(name))
        {
            return {};
        }
        if (field > Field::WEIGHT && !name.empty())
        {
            unknown.push_back(layout.fields.size());
        }
        layout.fields.push_back(field < Field::WEIGHT ? field : Field::OTHER);
    }
    const auto known = static_cast<std::size_t>(
        std::count_if(layout.header.begin(), layout.header.end(), [](const std::string& name) {
            return MeaningOf(name).field <= Field::WEIGHT;
        }));
    // As in "u,v,pdr".
    if (known > 0 && unknown == std::vector<std::size_t>{0, 1} &&
        layout.Column(Field::FROM) == NOWHERE && layout.Column(Field::TO) == NOWHERE)
    {
        layout.fields[unknown[0]] = Field::FROM;
        layout.fields[unknown[1]] = Field::TO;
        return layout;
    }
    return known >= 2 ? layout : TableLayout{};
}

std::size_t
RowsThatFit(const TableLayout& layout, const TableSample& sample)
{
    return static_cast<std::size_t>(
        std::count_if(sample.begin(), sample.end(), [&](const SampleLine& line) {
            return !line.comment && line.number >= layout.firstLine && layout.Fits(line.cells);
        }));
}

/** Where all other rows join numbers, a first one that joins words is a title or a header. */
std::size_t
FirstBareRow(const TableLayout& layout, const TableSample& sample)
{
    std::vector<const SampleLine*> rows;
    for (const SampleLine& line : sample)
    {
        if (!line.comment && layout.Fits(line.cells))
        {
            rows.push_back(&line);
        }
    }
    const auto numbered = [](const SampleLine* row) {
        return IsDigits(row->cells[0]) && IsDigits(row->cells[1]);
    };
    const bool titled = rows.size() > 2 && !IsDigits(rows[0]->cells[0]) &&
                        !IsDigits(rows[0]->cells[1]) &&
                        std::all_of(rows.begin() + 1, rows.end(), numbered);
    return rows.empty() ? 1 : rows[titled ? 1 : 0]->number;
}

struct LayoutChoice
{
    TableLayout layout;
    /** The rows that fit, the columns that are used, and how near to the rows the header is. */
    std::array<std::size_t, 3> merit{};

    void Consider(TableLayout candidate, const TableSample& sample)
    {
        const auto& fields = candidate.fields;
        const std::array<std::size_t, 3> newMerit{
            RowsThatFit(candidate, sample),
            fields.size() - std::count(fields.begin(), fields.end(), Field::OTHER),
            candidate.firstLine};
        if (newMerit <= merit)
        {
            return;
        }
        merit = newMerit;
        layout = std::move(candidate);
        if (layout.header.empty())
        {
            layout.firstLine = FirstBareRow(layout, sample);
        }
        const std::size_t top = layout.firstLine - (layout.header.empty() ? 0 : 1);
        for (const SampleLine& line : sample)
        {
            if (line.number < top && !line.comment)
            {
                layout.above.emplace_back(line.number, line.text);
            }
        }
    }
};

/** A title such as "Links from A to B" also holds the words, but not over columns of its own. */
bool
MayBeProse(const SampleLine& line, const TableLayout& layout, const TableSample& sample)
{
    const auto& fields = layout.fields;
    if (std::count(fields.begin(), fields.end(), Field::OTHER) == 0)
    {
        return line.comment && RowsThatFit(layout, sample) == 0;
    }
    return (line.comment || layout.separator == ANY_BLANKS) &&
           std::none_of(sample.begin(), sample.end(), [&](const SampleLine& row) {
               return row.number > line.number && !row.comment &&
                      row.cells.size() == fields.size() && layout.Fits(row.cells);
           });
}

void
CheckHeader(const TableLayout& layout)
{
    const std::string place = "line " + std::to_string(layout.firstLine - 1) + ": ";
    if (layout.Column(Field::FROM) == NOWHERE || layout.Column(Field::TO) == NOWHERE)
    {
        throw InputError(
            place + "the header needs a column named " +
            (layout.Column(Field::FROM) == NOWHERE ? "from, source or src" : "to, target or dst"));
    }
    for (std::size_t column = 0; column < layout.fields.size(); ++column)
    {
        const std::size_t first = layout.Column(layout.fields[column]);
        if (layout.fields[column] != Field::OTHER && first != column)
        {
            throw InputError(place + "the columns " + Quote(layout.header[first]) + " and " +
                             Quote(layout.header[column]) + " mean the same; rename one");
        }
    }
}

/** Whether `cell` looks like the result of splitting a row at the wrong separator. */
bool
HoldsSeparator(const std::string& cell, char separator)
{
    return cell.find_first_of(separator == ANY_BLANKS ? ";," : "\t;") != NOWHERE;
}

} // namespace

std::size_t
TableLayout::Column(Field field) const
{
    const auto found = std::find(fields.begin(), fields.end(), field);
    return found == fields.end() ? NOWHERE : static_cast<std::size_t>(found - fields.begin());
}

bool
TableLayout::Fits(const Cells& cells) const
{
    if (WidthOf(cells) > fields.size())
    {
        return false;
    }
    for (std::size_t column = 0; column < fields.size(); ++column)
    {
        if (fields[column] == Field::OTHER || fields[column] == Field::CAPACITY)
        {
            continue;
        }
        if (column >= cells.size() || cells[column].empty() ||
            (fields[column] <= Field::TO
                 ? header.empty() && HoldsSeparator(cells[column], separator)
                 : !ParseCell(cells[column])))
        {
            return false;
        }
    }
    return true;
}

TableLayout
FindLayout(std::string_view text)
{
    LayoutChoice headed;
    LayoutChoice bare;
    std::size_t rows = 0;
    for (const char separator : SEPARATORS)
    {
        const TableSample sample = SampleOf(text, separator);
        rows = 0;
        for (const SampleLine& line : sample)
        {
            rows += line.comment ? 0 : 1;
            const TableLayout layout = LayoutUnder(line, separator);
            if (!layout.fields.empty() && !MayBeProse(line, layout, sample))
            {
                headed.Consider(layout, sample);
            }
        }
        bare.Consider({separator, {}, {Field::FROM, Field::TO, Field::RELIABILITY}, 1, {}}, sample);
        bare.Consider({separator, {}, {Field::FROM, Field::TO}, 1, {}}, sample);
    }
    if (!headed.layout.fields.empty())
    {
        CheckHeader(headed.layout);
        return headed.layout;
    }
    if (bare.merit[0] == 0 || 3 * bare.merit[0] < rows)
    {
        throw InputError("its format is not recognised; a link list needs a header that names the "
                         "columns from and to, or else rows of just from, to and reliability");
    }
    return bare.layout;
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

std::size_t
WidthOf(const Cells& cells)
{
    const bool braces = cells.size() > 2 && (cells[2] == "{}" || StartsWith(cells[2], "{'"));
    return braces ? 2 : cells.size();
}

} // namespace netopt
