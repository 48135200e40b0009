// Internal. JSON as netopt writes it.
#ifndef NETOPT_IO_JSON_H
#define NETOPT_IO_JSON_H

#include <nlohmann/json_fwd.hpp>

#include <string>

namespace netopt
{

/** Keys stay in the order given, but finding one takes linear time. */
using OrderedJson = nlohmann::ordered_json;

/** One line a member of the top object, and one a record in its lists. Not finite gives null. */
std::string FormatJson(const OrderedJson& object);

} // namespace netopt

#endif
