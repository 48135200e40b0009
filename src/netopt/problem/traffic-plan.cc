#include "netopt/problem/traffic-plan.h"

#include <algorithm>
#include <cmath>

namespace netopt
{

const Values&
TrafficQuantity(const Solution& solution, const std::string& name, std::size_t count)
{
    const auto usable = [](double value) { return value >= 0 && std::isfinite(value); };
    for (const Quantity& quantity : solution.quantities)
    {
        if (quantity.name == name && quantity.values.size() == count &&
            std::all_of(quantity.values.begin(), quantity.values.end(), usable))
        {
            return quantity.values;
        }
    }
    throw InputError("traffic needs a solution whose " + name + " holds " + std::to_string(count) +
                     " finite values, none negative");
}

} // namespace netopt
