// Internal. Room for very large lists.
#ifndef NETOPT_BASE_LARGE_PAGES_H
#define NETOPT_BASE_LARGE_PAGES_H

#include <cstddef>

namespace netopt
{

/** Only a hint to the system, which may ignore it. */
void PreferLargePages(void* start, std::size_t bytes);

/** Small pages, to fill and then to look up, cost a fifth of the time of reading a large file. */
template <typename List>
void
ReserveLarge(List& list, std::size_t count)
{
    list.reserve(count);
    PreferLargePages(list.data(), count * sizeof(typename List::value_type));
}

} // namespace netopt

#endif
