#include "netopt/base/text.h"
#include "netopt/formats/formats.h"
#include "netopt/formats/naming.h"
#include "netopt/formats/python-dict.h"
#include "netopt/formats/table-header.h"
#include "netopt/formats/table-layout.h"

#include <algorithm>

namespace netopt
{
namespace
{

/** As "1,500" or "1.500", where `mark` may part thousands or start the decimals. */
bool
MayPartThousands(std::string_view cell, char mark)
{
    const std::size_t at = cell.find(mark);
    return at <= 3 && cell.size() == at + 4 && cell[0] != '0' && IsDigits(cell.substr(0, at)) &&
           IsDigits(cell.substr(at + 1));
}

class LinkListReader
{
  public:
    LinkListReader(std::string_view text, Draft& draft)
        : m_text(text),
          m_layout(FindLayout(text)),
          m_draft(draft),
          m_attributes(draft)
    {
        for (const std::string& name : m_layout.header)
        {
            m_percent.push_back(MeaningOf(name).percent);
        }
    }

    void Read()
    {
        Rows rows(m_text, m_layout.separator);
        rows.SkipTo(m_layout.firstLine);
        rows.Read([&] {
            while (rows.Next())
            {
                m_line = rows.Line();
                AddRow(rows.Row());
            }
        });
        ReadLinesAbove();
        if (m_decimalComma && !m_doubtfulCapacity.empty())
        {
            NamingLine([this] { return m_doubtfulLine; },
                       [this] { RefuseCapacity(m_doubtfulCapacity); });
        }
        Finish();
    }

  private:
    std::string_view CellOf(const Cells& cells, Field field) const
    {
        const std::size_t column = m_layout.Column(field);
        return column < cells.size() ? cells[column] : std::string_view();
    }

    void AddRow(const Cells& cells)
    {
        if (cells == m_layout.header) // where files were joined
        {
            return;
        }
        CheckWidth(cells);
        const std::string_view from = Name(cells, Field::FROM);
        const std::string_view to = Name(cells, Field::TO);
        if (m_layout.fields.size() == 2 && cells.size() == 3)
        {
            m_braces = true;
            SetFromPythonDict(cells[2], m_attributes);
            const NodeIndex first = m_draft.Node(from);
            return m_attributes.AddLink(first, m_draft.Node(to), true);
        }
        // A node may well be called "NA" or "-", but not by a spreadsheet's error.
        if (IsErrorCell(from) || IsErrorCell(to) ||
            (m_layout.Column(Field::RELIABILITY) != NOWHERE &&
             IsNoValue(CellOf(cells, Field::RELIABILITY))))
        {
            m_firstWithoutValue = m_withoutValue++ == 0 ? m_line : m_firstWithoutValue;
            m_draft.unvalued.emplace(from, to);
            return;
        }
        m_draft.AddLink({m_draft.Node(from),
                         m_draft.Node(to),
                         true,
                         Reliability(cells, Field::RELIABILITY),
                         Reliability(cells, Field::REVERSE),
                         Capacity(CellOf(cells, Field::CAPACITY))});
    }

    void CheckWidth(const Cells& cells) const
    {
        const auto& fields = m_layout.fields;
        const std::size_t width = WidthOf(cells);
        // Between blanks, an empty cell shifts the rest.
        const bool shifted = m_layout.separator == ANY_BLANKS && width > 2 &&
                             width < fields.size() && fields.back() != Field::OTHER;
        if (width > fields.size() || width < 2 || shifted)
        {
            const bool commas =
                m_layout.separator == ',' && width > fields.size() && fields.size() > 2;
            throw InputError("the row has " + Counted(width, "cell") + ", but the table has " +
                             Counted(fields.size(), "column") +
                             (commas ? "; a decimal comma needs quotes around its number" : ""));
        }
    }

    std::string_view Name(const Cells& cells, Field field) const
    {
        const std::string_view name = CellOf(cells, field);
        if (name.empty())
        {
            throw InputError(std::string("the row has no '") +
                             (field == Field::FROM ? "from" : "to") + "' node");
        }
        if (name.find('\n') != NOWHERE)
        {
            throw InputError("the name " + Quote(name) +
                             " runs over a line's end; check its quotes");
        }
        if (m_layout.separator == ANY_BLANKS && (name.back() == ',' || name.back() == ';'))
        {
            throw InputError(Quote(name) + " ends in a separator, but other rows use blanks");
        }
        return name;
    }

    std::optional<double> Reliability(const Cells& cells, Field field)
    {
        const std::string_view cell = CellOf(cells, field);
        if (IsNoValue(cell))
        {
            return std::nullopt;
        }
        const bool percent = !m_percent.empty() && m_percent[m_layout.Column(field)];
        const auto value = ParseCell(cell, percent);
        if (!value)
        {
            throw InputError("expected a number as the reliability, found " + Quote(cell));
        }
        if (*value > 1 && !percent && cell.back() != '%')
        {
            throw InputError("reliability " + std::string(cell.substr(0, 30)) +
                             " is outside [0, 1]; for percentages name the column "
                             "'reliability (%)', and for weights 'weight'");
        }
        m_decimalComma = m_decimalComma || cell.find(',') != NOWHERE;
        return value;
    }

    double Capacity(std::string_view cell)
    {
        if (IsNoValue(cell))
        {
            return 0;
        }
        const auto value = ParseCell(cell);
        if (!value || cell.back() == '%' || MayPartThousands(cell, ','))
        {
            RefuseCapacity(cell);
        }
        if (m_doubtfulCapacity.empty() && MayPartThousands(cell, '.'))
        {
            m_doubtfulCapacity = cell;
            m_doubtfulLine = m_line;
        }
        m_decimalComma = m_decimalComma || cell.find(',') != NOWHERE;
        m_zeroCapacities += *value == 0 ? 1 : 0;
        return *value;
    }

    [[noreturn]] static void RefuseCapacity(std::string_view cell)
    {
        throw InputError("the capacity " + Quote(cell) +
                         (ParseCell(cell) && cell.back() != '%'
                              ? " is ambiguous: its mark may part thousands or start the decimals"
                              : " is not a plain number") +
                         "; write it without a unit or thousands separators");
    }

    /** They are titles, unless they join nodes: then they are rows, however faulty. */
    void ReadLinesAbove()
    {
        std::vector<std::string_view> titles;
        for (const auto& [line, text] : m_layout.above)
        {
            const Cells cells = SplitLine(text, m_layout.separator);
            const auto isNode = [&](Field end) {
                return m_draft.Has(CellOf(cells, end)) || IsDigits(CellOf(cells, end));
            };
            m_line = line;
            const int nodes = (isNode(Field::FROM) ? 1 : 0) + (isNode(Field::TO) ? 1 : 0);
            if (nodes >= (cells.size() == 2 && StartsWithUsualEnds(cells) ? 1 : 2))
            {
                NamingLine([this] { return m_line; }, [&] { AddRow(cells); });
            }
            else
            {
                NamingLine([this] { return m_line; }, [&] { CheckUnknownHeader(cells); });
                titles.push_back(text);
            }
        }
        if (!titles.empty())
        {
            m_draft.remarks.Dropped(titles.size(),
                                    "line",
                                    "above the table (" + Quote(Trim(titles[0])) + ")");
        }
    }

    /** Without a header the third column is the reliability, which such a line may deny. */
    void CheckUnknownHeader(const Cells& cells) const
    {
        if (m_layout.header.empty() && m_layout.fields.size() == 3 && cells.size() == 3 &&
            NamesAnotherQuantity(cells[2]))
        {
            throw InputError("the third column, " + Quote(cells[2]) + ", is no reliability; name " +
                             "the first two from and to, and it is passed over");
        }
    }

    void RemarkOnDoubtfulNames()
    {
        const auto& links = m_draft.links;
        const auto touchesFirst = [&](const ListedLink& link) {
            return std::min(link.from, link.to) <= 1;
        };
        const auto& ids = m_draft.ids;
        if (m_layout.header.empty() && m_layout.fields.size() == 2 && links.size() > 1 &&
            links[0].from != links[0].to && !(IsDigits(ids[0]) && IsDigits(ids[1])) &&
            std::none_of(links.begin() + 1, links.end(), touchesFirst))
        {
            m_draft.remarks.Assumed("line " + std::to_string(m_layout.firstLine) +
                                    " is taken as a link, though no other names its nodes; if it "
                                    "is a title or a header, start it with #");
        }
        const auto marked = std::find_if(ids.begin(), ids.end(), CommentOf);
        if (marked != ids.end())
        {
            m_draft.remarks.Assumed("a row that starts with a name such as " + Quote(*marked) +
                                    " is taken as a comment, unless the name is in quotes");
        }
        RemarkOnLookalikes(m_draft);
    }

    void Finish()
    {
        Remarks& remarks = m_draft.remarks;
        remarks.Dropped(m_withoutValue,
                        "row",
                        std::string("with no value (") + (m_withoutValue > 1 ? "first on " : "") +
                            "line " + std::to_string(m_firstWithoutValue) + ")");
        remarks.Dropped(m_zeroCapacities, "capacity value", "of 0");
        m_attributes.Finish();
        RemarkOnColumns();
        RemarkOnDoubtfulNames();

        const bool orbis = m_layout.separator == ANY_BLANKS && m_layout.header.empty() &&
                           m_layout.fields.size() == 2 && !m_braces &&
                           std::all_of(m_draft.ids.begin(), m_draft.ids.end(), IsDigits);
        m_draft.format = orbis ? "Orbis" : "link list";
        m_draft.mirror = orbis ? Mirror::IF_MOST_PAIRS_HAVE_ONE : Mirror::IF_NO_PAIR_HAS_BOTH;
    }

    void RemarkOnColumns()
    {
        constexpr std::size_t SHOWN = 5;
        std::vector<std::string> unused;
        for (std::size_t column = 0; column < m_layout.header.size(); ++column)
        {
            const std::string& name = m_layout.header[column];
            if (m_layout.fields[column] == Field::OTHER && !name.empty() && unused.size() <= SHOWN)
            {
                unused.push_back(unused.size() == SHOWN ? "..." : Quote(name));
            }
        }
        if (!unused.empty())
        {
            m_draft.remarks.Assumed((unused.size() == 1 ? "the column " : "the columns ") +
                                    Join(unused, ", ") +
                                    (unused.size() == 1 ? " is not used" : " are not used"));
        }
        if (m_layout.header.empty() && m_layout.fields.size() == 3)
        {
            m_draft.remarks.Assumed("the columns are taken as from, to, reliability");
        }
    }

    std::string_view m_text;
    TableLayout m_layout;
    Draft& m_draft;
    Attributes m_attributes;     //!< those in braces
    std::vector<bool> m_percent; //!< by column of the header
    std::size_t m_line = 0;
    std::size_t m_withoutValue = 0;
    std::size_t m_firstWithoutValue = 0;
    std::size_t m_zeroCapacities = 0;
    bool m_braces = false;
    bool m_decimalComma = false;
    std::string m_doubtfulCapacity; //!< as "1.500", which is ambiguous among decimal commas
    std::size_t m_doubtfulLine = 0;
};

} // namespace

void
ReadLinkList(std::string_view text, Draft& draft)
{
    LinkListReader(text, draft).Read();
}

} // namespace netopt
