#include "netopt/io/csv.h"

#include "netopt/base/text.h"

namespace netopt
{

std::string
CsvText(const std::string& text)
{
    const auto first = text.find_first_not_of(" \t\r\n");
    const bool formula = first != std::string::npos &&
                         std::string_view("=+-@").find(text[first]) != std::string_view::npos &&
                         !ParseNumber(text);
    std::string cell = formula ? "'" + text : text;
    if (cell.find_first_of("\",;\t\r\n") == std::string::npos)
    {
        return cell;
    }
    return '"' + Join(Split(cell, '"'), "\"\"") + '"';
}

} // namespace netopt
