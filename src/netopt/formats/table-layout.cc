#include "netopt/formats/table-layout.h"

#include "netopt/base/text.h"
#include "netopt/formats/python-dict.h"
#include "netopt/formats/table-header.h"
#include "netopt/io/encoding.h"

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

/** The next line, with a few more if it is a header whose quoted cells are wrapped onto them. */
std::string_view
TakeWrappedLine(std::string_view& text, char separator)
{
    constexpr std::size_t LONGEST = 1U << 16U;
    constexpr int MOST_BREAKS = 8;
    const std::string_view start = text;
    const std::string_view line = TakeLine(text).substr(0, LONGEST);
    if (line.find('"') == NOWHERE || CommentOf(line) || !SplitLine(line, separator).empty())
    {
        return line;
    }
    std::string_view rest = text;
    for (int breaks = 0; breaks < MOST_BREAKS && !rest.empty(); ++breaks)
    {
        const std::string_view last = TakeLine(rest);
        const std::string_view lines = start.substr(0, last.data() + last.size() - start.data());
        if (lines.size() <= LONGEST && !FieldsUnder(SplitLine(lines, separator)).empty())
        {
            text = rest;
            return lines;
        }
    }
    return line;
}

/** The first rows, and the last comments near the top, since one may be the header. */
TableSample
SampleOf(std::string_view text, char separator)
{
    constexpr std::size_t ROWS = 100;
    constexpr std::size_t COMMENTS = 50;
    constexpr std::size_t TITLES = 3;
    TableSample sample;
    std::size_t rows = 0;
    for (std::size_t number = 1; !text.empty() && rows < ROWS; ++number)
    {
        const std::string_view line = TakeWrappedLine(text, separator);
        const auto comment = CommentOf(line);
        if (line.find_first_not_of(SEPARATORS) == NOWHERE ||
            (comment && rows > 0 && (rows > TITLES || sample.size() >= COMMENTS)))
        {
            continue;
        }
        if (comment && sample.size() == COMMENTS)
        {
            sample.erase(sample.begin());
        }
        rows += comment ? 0 : 1;
        sample.push_back({number, comment.value_or(line), comment.has_value(), {}});
        number += LineAt(line, line.size()) - 1;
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

/** R leaves the column of row names without a name. It quotes both. */
bool
LacksColumnOfRowNames(const SampleLine& header, const SampleLine& row, char separator)
{
    return (separator == ANY_BLANKS || separator == '\t') && StartsWith(header.text, "\"") &&
           StartsWith(row.text, "\"1\"") && row.cells.size() == header.cells.size() + 1;
}

/** The layout that a line of the sample gives as a header. It has no fields if it is not one. */
TableLayout
LayoutUnder(const TableSample& sample, std::size_t index, char separator)
{
    const SampleLine& line = sample[index];
    Cells header = separator == ANY_BLANKS ? JoinUnits(line.cells) : line.cells;
    std::vector<Field> fields = FieldsUnder(header);
    if (!fields.empty() && index + 1 < sample.size() &&
        LacksColumnOfRowNames(line, sample[index + 1], separator))
    {
        header.insert(header.begin(), "");
        fields.insert(fields.begin(), Field::OTHER);
    }
    const std::size_t next = line.number + LineAt(line.text, line.text.size());
    return {separator, std::move(header), std::move(fields), line.number, next, {}};
}

std::size_t
RowsThatFit(const TableLayout& layout, const TableSample& sample)
{
    return static_cast<std::size_t>(
        std::count_if(sample.begin(), sample.end(), [&](const SampleLine& line) {
            return !line.comment && line.number >= layout.firstLine &&
                   (layout.Fits(line.cells) || layout.FitsWithGap(line.cells));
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
    const bool headed =
        rows.size() > 1 && rows[0]->cells.size() == 2 && StartsWithUsualEnds(rows[0]->cells);
    return rows.empty() ? 1 : rows[titled || headed ? 1 : 0]->number;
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
        const std::size_t top = layout.header.empty() ? layout.firstLine : layout.headerLine;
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
    if (line.comment && std::any_of(sample.begin(), sample.end(), [&](const SampleLine& row) {
            return row.number < line.number && !row.comment && layout.Fits(row.cells);
        }))
    {
        return true;
    }
    if (std::count(fields.begin(), fields.end(), Field::OTHER) == 0)
    {
        return line.comment && RowsThatFit(layout, sample) == 0;
    }
    return (line.comment || layout.separator == ANY_BLANKS) &&
           std::none_of(sample.begin(), sample.end(), [&](const SampleLine& row) {
               return row.number > line.number && !row.comment && layout.Fits(row.cells) &&
                      (layout.separator != ANY_BLANKS || row.cells.size() == fields.size());
           });
}

/** Words between blanks may still be a title, if the lines below are better explained without. */
bool
IsOutdone(const LayoutChoice& choice,
          const std::vector<LayoutChoice>& headed,
          const LayoutChoice& bare)
{
    const TableLayout& layout = choice.layout;
    const bool namesEnds = StartsWithUsualEnds(layout.header) ||
                           std::any_of(layout.header.begin(), layout.header.end(), [](auto& name) {
                               return MeaningOf(name).field <= Field::TO;
                           });
    if (layout.separator != ANY_BLANKS || (namesEnds && layout.Column(Field::OTHER) == NOWHERE))
    {
        return false;
    }
    // A header typed with spaces may stand above rows with tabs, but then it has their width.
    const bool sameTable = namesEnds && bare.layout.fields.size() == layout.fields.size();
    // Between blanks, decimal commas may pass for separators, but not under a header of numbers.
    const bool hasNumbers = namesEnds && choice.merit[1] > 2;
    const bool bareIsBetter = choice.merit[0] == 0
                                  ? bare.merit[0] > 0
                                  : bare.merit[1] > 2 && 2 * bare.merit[0] >= choice.merit[0];
    if (bare.layout.separator != ANY_BLANKS && !sameTable && !hasNumbers && bareIsBetter)
    {
        return true;
    }
    return std::any_of(headed.begin(), headed.end(), [&](const LayoutChoice& later) {
        return later.layout.headerLine > layout.headerLine &&
               later.layout.header != layout.header && later.merit[0] > 0 &&
               later.merit[1] >= choice.merit[1];
    });
}

/** Whether `cell` looks like the result of splitting a row at the wrong separator. */
bool
HoldsSeparator(const std::string& cell, char separator)
{
    return cell.find_first_of(separator == ANY_BLANKS ? ";," : "\t;") != NOWHERE ||
           cell.find(" {'") != NOWHERE;
}

/** As "a b 0,9" does at its comma. */
bool
SplitsANumber(const Cells& cells, char separator)
{
    if (separator != ',' || cells.size() != 2 || !ParseCell(cells[1]))
    {
        return false;
    }
    const Cells words = SplitLine(cells[0], ANY_BLANKS);
    return words.size() == 3 && IsDigits(words[2]);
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
    if (WidthOf(cells) > fields.size() || (header.empty() && SplitsANumber(cells, separator)))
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

bool
TableLayout::FitsWithGap(const Cells& cells) const
{
    if (separator != '\t' || cells.size() > header.size() ||
        std::max(Column(Field::FROM), Column(Field::TO)) >= cells.size())
    {
        return false;
    }
    for (std::size_t column = 0; column < cells.size(); ++column)
    {
        // Tabs that only line up the columns put values under no name, and none under the ends.
        if (cells[column].empty() ? fields[column] <= Field::TO
                                  : column > 0 && header[column].empty())
        {
            return false;
        }
    }
    return true;
}

TableLayout
FindLayout(std::string_view text)
{
    std::vector<LayoutChoice> headed;
    LayoutChoice bare;
    std::size_t rows = 0;
    for (const char separator : SEPARATORS)
    {
        const TableSample sample = SampleOf(text, separator);
        rows = 0;
        for (std::size_t index = 0; index < sample.size(); ++index)
        {
            const SampleLine& line = sample[index];
            rows += line.comment ? 0 : 1;
            const TableLayout layout = LayoutUnder(sample, index, separator);
            if (!layout.fields.empty() && !MayBeProse(line, layout, sample))
            {
                headed.emplace_back().Consider(layout, sample);
            }
        }
        bare.Consider({separator, {}, {Field::FROM, Field::TO, Field::RELIABILITY}, 0, 1, {}},
                      sample);
        bare.Consider({separator, {}, {Field::FROM, Field::TO}, 0, 1, {}}, sample);
    }
    const LayoutChoice* best = nullptr;
    for (const LayoutChoice& choice : headed)
    {
        if ((best == nullptr || choice.merit > best->merit) && !IsOutdone(choice, headed, bare))
        {
            best = &choice;
        }
    }
    if (best != nullptr)
    {
        const TableLayout& layout = best->layout;
        NamingLine([&] { return layout.headerLine; },
                   [&] { CheckHeader(layout.header, layout.fields); });
        return layout;
    }
    if (bare.merit[0] == 0 || 3 * bare.merit[0] < rows)
    {
        throw InputError("its format is not recognised; a link list needs a header that names the "
                         "columns from and to, or else rows of just from, to and reliability");
    }
    return bare.layout;
}

std::size_t
WidthOf(const Cells& cells)
{
    return cells.size() == 3 && IsPythonDict(cells[2]) ? 2 : cells.size();
}

} // namespace netopt
