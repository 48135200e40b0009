#include "netopt-data-header.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(NetoptDataHeader);

TypeId
NetoptDataHeader::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::NetoptDataHeader")
                                  .SetParent<Header>()
                                  .SetGroupName("Netopt")
                                  .AddConstructor<NetoptDataHeader>();
    return tid;
}

TypeId
NetoptDataHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
NetoptDataHeader::GetSerializedSize() const
{
    return BYTES;
}

void
NetoptDataHeader::Serialize(Buffer::Iterator start) const
{
    for (const uint32_t field : {sender, datum.source, datum.born, datum.hops})
    {
        start.WriteHtonU32(field);
    }
}

uint32_t
NetoptDataHeader::Deserialize(Buffer::Iterator start)
{
    for (uint32_t* field : {&sender, &datum.source, &datum.born, &datum.hops})
    {
        *field = start.ReadNtohU32();
    }
    return BYTES;
}

void
NetoptDataHeader::Print(std::ostream& stream) const
{
    stream << "sender=" << sender << " source=" << datum.source << " born=" << datum.born
           << " hops=" << datum.hops;
}

} // namespace ns3
