#include "netopt/problem/problem.h"

#include <stdexcept>

namespace netopt
{

const Values&
Solution::Get(const std::string& name) const
{
    for (const Quantity& quantity : quantities)
    {
        if (quantity.name == name)
        {
            return quantity.values;
        }
    }
    throw std::out_of_range("the solution has no quantity named " + name);
}

const Solution&
Problem::Optimum() const
{
    if (!m_optimum)
    {
        m_optimum = Solve();
    }
    return *m_optimum;
}

} // namespace netopt
