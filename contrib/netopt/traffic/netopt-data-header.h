// Internal. What a data packet carries.
#ifndef NETOPT_DATA_HEADER_H
#define NETOPT_DATA_HEADER_H

#include "ns3/header.h"

namespace ns3
{

struct NetoptDatum
{
    uint32_t source = 0; //!< its place among the sources
    uint32_t born = 0;   //!< the slot in which it was made
    uint32_t hops = 0;   //!< links crossed so far
};

class NetoptDataHeader : public Header
{
  public:
    static constexpr uint32_t BYTES = 16;

    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& stream) const override;

    uint32_t sender = 0;
    NetoptDatum datum;
};

} // namespace ns3

#endif
