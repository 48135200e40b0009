// Internal. How the nodes of distributed Newton come to one decrement and one dual residual.
#ifndef NETOPT_NUM_DECREMENT_POLL_H
#define NETOPT_NUM_DECREMENT_POLL_H

#include "netopt/agent/agreement.h"
#include "netopt/agent/averaging.h"

namespace netopt
{

/** The set-up constants of a DecrementPoll. */
struct PollRules
{
    std::uint32_t radius = 0;          //!< as for Agreement
    std::uint64_t averagingRounds = 0; //!< 0 for exact sums
    std::size_t nodes = 1;             //!< in the node's connected part: turns a mean into a sum
};

class DecrementPoll
{
  public:
    using Continuation = std::function<void(double decrement, double residual)>;

    DecrementPoll(Agent& agent, const PollRules& rules);

    /**
     * Takes this node's share of the squared decrement, and its largest residual. All nodes get
     * the same answer, and the decrement in it is never below the true one.
     */
    void Ask(double share, double residual, Continuation then);

  private:
    void SpreadLargest(std::uint32_t roundsLeft);

    Agent& m_agent;
    PollRules m_rules;
    Agreement m_agreement;
    Averaging m_averaging;
    Values m_largest;
    Continuation m_then;
};

} // namespace netopt

#endif
