// Internal. The sizes past which input is refused, for files and generators alike.
#ifndef NETOPT_BASE_LIMITS_H
#define NETOPT_BASE_LIMITS_H

#include <cstddef>

namespace netopt
{

constexpr std::size_t MAX_NODES = 2'000'000;
constexpr std::size_t MAX_LINKS = 5'000'000;
constexpr std::size_t MAX_FILE_BYTES = std::size_t{256} << 20U; //!< after decompression
constexpr std::size_t MAX_NESTING = 100;

} // namespace netopt

#endif
