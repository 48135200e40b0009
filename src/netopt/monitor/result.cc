#include "netopt/monitor/result.h"

#include "netopt/base/text.h"

#include <ostream>

namespace netopt
{

std::string
StatusName(Status status)
{
    if (status == Status::CONVERGED)
    {
        return "converged";
    }
    return status == Status::DIVERGED ? "diverged" : "limit";
}

std::ostream&
operator<<(std::ostream& stream, const RunResult& result)
{
    const Progress& last = result.last;
    stream << "status      " << StatusName(result.status)
           << (result.reason.empty() ? "" : ": " + result.reason) << '\n'
           << "error       " << FormatShort(last.quality.error, 3) << " (tolerance "
           << FormatShort(result.tolerance) << ")\n"
           << "objective   " << FormatShort(last.quality.objective, 10) << " (central optimum "
           << FormatShort(result.referenceObjective, 10) << ")\n"
           << "iterations  " << last.iteration;
    if (last.innerIterations > 0)
    {
        stream << " outer (primal), " << last.innerIterations << " inner (dual)";
    }
    if (result.central)
    {
        return stream << "\npackets     none: this is a central baseline\n";
    }
    stream << " in " << last.rounds << " rounds\n"
           << "time        " << FormatShort(last.seconds) << " s simulated\n"
           << "packets     " << last.transmissions << " sent, " << last.deliveries << " received, "
           << FormatShort(100 * result.lostShare, 3) << "% of receptions lost";
    if (result.rejected > 0)
    {
        stream << "; " << result.rejected << " malformed or foreign";
    }
    return stream << "\nbytes       " << last.bytes << " sent\n";
}

} // namespace netopt
