#include "netopt/wire/mailbox.h"

#include <algorithm>
#include <utility>

namespace netopt
{
namespace
{

std::uint32_t
TopicKey(MessageType type, std::uint16_t stage)
{
    return static_cast<std::uint32_t>(type) << 16U | stage;
}

template <typename T, typename Test>
void
EraseIf(std::vector<T>& items, Test test)
{
    items.erase(std::remove_if(items.begin(), items.end(), test), items.end());
}

} // namespace

Mailbox::Mailbox(NodeIndex self, std::size_t neighbours)
    : m_self(self),
      m_peers(neighbours)
{
}

void
Mailbox::Open(const Round::Plan& plan, bool reliable)
{
    const std::uint32_t key = TopicKey(plan.type, plan.stage);
    m_topic = &FindTopic(key);
    m_topicKey = key;
    m_plan = &plan;
    m_reliable = reliable;
    m_missing = 0;
    for (std::size_t slot = 0; reliable && slot < m_peers.size(); ++slot)
    {
        if (plan.slots[slot].expected)
        {
            ++m_missing;
            Collect(slot);
        }
    }
}

void
Mailbox::Accept(std::size_t slot, const Frame& frame)
{
    m_peers[slot].silentRounds = 0;
    auto block = frame.blocks.begin();
    auto value = frame.values.begin();
    for (const Fragment& fragment : frame.fragments)
    {
        m_piece.clear();
        bool forThisNode = false;
        for (const auto last = block + fragment.blocks; block != last; ++block)
        {
            if (block->to == EVERYONE || block->to == m_self)
            {
                forThisNode = true;
                m_piece.insert(m_piece.end(), value, value + block->values);
            }
            value += block->values;
        }
        if (forThisNode || fragment.total > 1)
        {
            AcceptFragment(slot, fragment, forThisNode);
        }
    }
    if (std::find(frame.asked.begin(), frame.asked.end(), m_self) != frame.asked.end())
    {
        m_owes = m_peers[slot].owed = true;
    }
}

void
Mailbox::AcceptFragment(std::size_t slot, const Fragment& fragment, bool forThisNode)
{
    const std::uint32_t topic = TopicKey(fragment.type, fragment.stage);
    Peer& peer = m_peers[slot];
    if (!fragment.reliable)
    {
        if (fragment.total == 1)
        {
            Remember(slot, topic, fragment.round, m_piece);
            return;
        }
        EraseIf(peer.arrivals, [&](const Arrival& arrival) {
            return !arrival.reliable && arrival.round < fragment.round;
        });
    }
    else if (fragment.round < m_round)
    {
        return;
    }
    const Arrival* whole = Assemble(peer, fragment, forThisNode);
    if (whole == nullptr || !whole->forThisNode)
    {
        return;
    }
    if (!whole->reliable)
    {
        Remember(slot, topic, whole->round, whole->values);
        return;
    }
    m_owes = peer.owed = true;
    if (whole->round == m_round && m_reliable && m_plan->slots[slot].expected)
    {
        Collect(slot);
    }
}

/** Returns the message if this fragment completes it. */
Mailbox::Arrival*
Mailbox::Assemble(Peer& peer, const Fragment& fragment, bool forThisNode)
{
    auto arrival = std::find_if(peer.arrivals.begin(), peer.arrivals.end(), [&](const auto& known) {
        return known.round == fragment.round;
    });
    if (arrival == peer.arrivals.end())
    {
        const std::uint32_t topic = TopicKey(fragment.type, fragment.stage);
        peer.arrivals.push_back(
            {fragment.round, topic, fragment.reliable, false, fragment.total, {}, {}});
        arrival = peer.arrivals.end() - 1;
    }
    if (arrival->piecesMissing == 0 || arrival->pieces.count(fragment.index) != 0)
    {
        return nullptr;
    }
    arrival->forThisNode = arrival->forThisNode || forThisNode;
    if (fragment.total == 1)
    {
        arrival->values = m_piece;
    }
    else
    {
        arrival->pieces[fragment.index] = m_piece;
    }
    if (--arrival->piecesMissing > 0)
    {
        return nullptr;
    }
    for (const auto& piece : arrival->pieces)
    {
        arrival->values.insert(arrival->values.end(), piece.second.begin(), piece.second.end());
    }
    return &*arrival;
}

void
Mailbox::Remember(std::size_t slot, std::uint32_t topic, std::uint32_t round, const Values& values)
{
    Topic& memory = FindTopic(topic);
    if (&memory == m_topic && m_plan->slots[slot].expected && !Fits(slot, values))
    {
        ++m_misfits;
    }
    else if (round >= memory.heardUntil[slot])
    {
        memory.heardUntil[slot] = round + 1;
        memory.inbox[slot] = values;
    }
}

/** Moves the open round's message from `slot` into the inbox, if it is here and whole. */
void
Mailbox::Collect(std::size_t slot)
{
    auto& arrivals = m_peers[slot].arrivals;
    const auto arrival = std::find_if(arrivals.begin(), arrivals.end(), [&](const Arrival& known) {
        return known.round == m_round && known.reliable && known.piecesMissing == 0;
    });
    if (arrival == arrivals.end())
    {
        return;
    }
    if (arrival->topic != m_topicKey || !Fits(slot, arrival->values))
    {
        ++m_misfits;
        arrivals.erase(arrival);
        return;
    }
    m_topic->inbox[slot].swap(arrival->values);
    m_topic->heardUntil[slot] = m_round + 1;
    --m_missing;
}

bool
Mailbox::Fits(std::size_t slot, const Values& values) const
{
    return m_plan->anyLength || values.size() == m_plan->slots[slot].starting.size();
}

Mailbox::Topic&
Mailbox::FindTopic(std::uint32_t key)
{
    if (m_topic != nullptr && key == m_topicKey)
    {
        return *m_topic;
    }
    Topic& topic = m_topics[key];
    topic.inbox.resize(m_peers.size());
    topic.heardUntil.resize(m_peers.size());
    return topic;
}

bool
Mailbox::IsComplete() const
{
    return m_missing == 0;
}

const Inbox&
Mailbox::Close()
{
    m_longestSilence = 0;
    for (std::size_t slot = 0; slot < m_peers.size(); ++slot)
    {
        Peer& peer = m_peers[slot];
        EraseIf(peer.arrivals, [this](const Arrival& arrival) {
            return arrival.reliable && arrival.round <= m_round;
        });
        if (m_reliable || !m_plan->slots[slot].expected)
        {
            continue;
        }
        m_longestSilence = std::max(m_longestSilence, ++peer.silentRounds);
        const bool heard = m_topic->heardUntil[slot] != 0;
        if (!heard || !Fits(slot, m_topic->inbox[slot]))
        {
            m_misfits += heard ? 1 : 0;
            m_topic->heardUntil[slot] = 0;
            m_topic->inbox[slot] = m_plan->slots[slot].starting;
        }
    }
    ++m_round;
    return m_topic->inbox;
}

std::uint32_t
Mailbox::OpenRound() const
{
    return m_round;
}

bool
Mailbox::OwesReceipts() const
{
    return m_owes;
}

std::size_t
Mailbox::TakeReceipts(const NodeView& node, std::vector<Receipt>& receipts)
{
    receipts.clear();
    std::size_t owed = 0;
    for (std::size_t slot = 0; slot < m_peers.size(); ++slot)
    {
        Peer& peer = m_peers[slot];
        for (const Arrival& arrival : peer.arrivals)
        {
            if (arrival.reliable && arrival.forThisNode && arrival.piecesMissing == 0)
            {
                receipts.push_back({node.neighbours[slot].node, arrival.round});
                if (peer.owed)
                {
                    std::swap(receipts[owed++], receipts.back());
                }
            }
        }
        peer.owed = false;
    }
    m_owes = false;
    return owed;
}

std::size_t
Mailbox::TakeMisfits()
{
    return std::exchange(m_misfits, 0);
}

std::optional<std::size_t>
Mailbox::SilentFor(std::uint64_t rounds) const
{
    for (std::size_t slot = 0; m_longestSilence > rounds && slot < m_peers.size(); ++slot)
    {
        if (m_peers[slot].silentRounds > rounds)
        {
            return slot;
        }
    }
    return std::nullopt;
}

} // namespace netopt
