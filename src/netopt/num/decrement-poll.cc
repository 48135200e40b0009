#include "netopt/num/decrement-poll.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace netopt
{

DecrementPoll::DecrementPoll(Agent& agent, const PollRules& rules)
    : m_agent(agent),
      m_rules(rules),
      m_agreement(agent, rules.radius),
      m_averaging(agent)
{
}

void
DecrementPoll::Ask(double share, double residual, Continuation then)
{
    m_then = std::move(then);
    if (m_rules.averagingRounds == 0)
    {
        m_agreement.Agree({share, residual}, {Combine::SUM, Combine::MAX}, [this](const auto& all) {
            std::exchange(m_then, nullptr)(std::sqrt(all[0]), all[1]);
        });
        return;
    }
    m_averaging.Average({share}, m_rules.averagingRounds, [this, residual](const Values& mean) {
        m_largest = {mean[0] * static_cast<double>(m_rules.nodes), residual};
        SpreadLargest(2 * m_rules.radius);
    });
}

/** Averaging keeps the mean, so the largest estimate errs on the side of a short, safe step. */
void
DecrementPoll::SpreadLargest(std::uint32_t roundsLeft)
{
    if (roundsLeft == 0)
    {
        std::exchange(m_then, nullptr)(std::sqrt(m_largest[0]), m_largest[1]);
        return;
    }
    m_agent.NewRound(MessageType::ANNOUNCE, 1).Broadcast(m_largest).ExpectAll(m_largest).Reliably();
    m_agent.Await([this, roundsLeft](const Inbox& inbox) {
        for (const Values& heard : inbox)
        {
            for (std::size_t k = 0; k < m_largest.size(); ++k)
            {
                m_largest[k] = std::isnan(heard[k]) ? heard[k] : std::max(m_largest[k], heard[k]);
            }
        }
        SpreadLargest(roundsLeft - 1);
    });
}

} // namespace netopt
