// Internal. Cuts the long lists out of JSON, so that they can be parsed a batch at a time.
#ifndef NETOPT_IO_JSON_OUTLINE_H
#define NETOPT_IO_JSON_OUTLINE_H

#include <string>
#include <string_view>
#include <vector>

namespace netopt
{

struct LongJsonList
{
    std::size_t listsBefore = 0; //!< how many lists open before it in the outline
    std::size_t items = 0;
    std::vector<std::string_view> batches; //!< whole items, with the commas between them
};

struct JsonOutline
{
    std::string text; //!< in which each long list is empty
    std::vector<LongJsonList> lists;
};

/**
 * Cuts out the outermost lists that are longer than `batchBytes`. It follows only strings and
 * brackets, and leaves the rest for the parser to judge. Throws InputError on deep nesting.
 */
JsonOutline OutlineJson(std::string_view text, std::size_t batchBytes);

/** Python writes NaN and Infinity, which JSON does not have. Here they become null. */
std::string WithoutPythonWords(std::string text);

} // namespace netopt

#endif
