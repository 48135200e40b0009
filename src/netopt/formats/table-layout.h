// Internal. Finds the separator, the header and the columns of a link list.
#ifndef NETOPT_FORMATS_TABLE_LAYOUT_H
#define NETOPT_FORMATS_TABLE_LAYOUT_H

#include "netopt/formats/fields.h"
#include "netopt/formats/rows.h"

namespace netopt
{

struct TableLayout
{
    char separator = ',';
    Cells header;              //!< empty if there is none
    std::vector<Field> fields; //!< by column; OTHER for those that are not used
    std::size_t headerLine = 0;
    std::size_t firstLine = 1;                                   //!< of the rows
    std::vector<std::pair<std::size_t, std::string_view>> above; //!< titles, by line number

    /** NOWHERE if there is none. */
    std::size_t Column(Field field) const;

    /** Whether `cells` have the shape of a row with all its values. */
    bool Fits(const Cells& cells) const;

    /** Whether they are a spreadsheet's row with an empty value, which blanks would close up. */
    bool FitsWithGap(const Cells& cells) const;
};

/** Throws InputError if the first lines are not a table of links, or its header is ambiguous. */
TableLayout FindLayout(std::string_view text);

/** How many cells come before the attributes in braces that NetworkX adds to an edge list. */
std::size_t WidthOf(const Cells& cells);

} // namespace netopt

#endif
