#include "netopt/base/large-pages.h"

#include <sys/mman.h>

#include <memory>

namespace netopt
{

void
PreferLargePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes)
{
#ifdef MADV_HUGEPAGE
    constexpr std::size_t PAGE = std::size_t{2} << 20U;
    if (std::align(PAGE, PAGE, start, bytes) != nullptr)
    {
        madvise(start, bytes - bytes % PAGE, MADV_HUGEPAGE);
    }
#endif
}

} // namespace netopt
