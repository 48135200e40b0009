// The radios by name: those that netopt comes with, and those that a script adds.
#include "netopt-radio.h"

#include "netopt/base/error.h"
#include "netopt/base/text.h"

#include <utility>

namespace ns3
{

NetoptRadioType NetoptLinkRadio();
NetoptRadioType NetoptWifiRadio();

namespace
{

std::vector<NetoptRadioType>&
RadioTable()
{
    static std::vector<NetoptRadioType> radios;
    static bool filled = false;
    if (!std::exchange(filled, true))
    {
        NetoptRegisterRadio(NetoptLinkRadio());
        NetoptRegisterRadio(NetoptWifiRadio());
    }
    return radios;
}

} // namespace

void
NetoptRegisterRadio(NetoptRadioType radio)
{
    netopt::CheckNewName("radio", radio.name, NetoptRadioNames());
    RadioTable().push_back(std::move(radio));
}

std::unique_ptr<NetoptRadio>
NetoptMakeRadio(const std::string& name)
{
    for (const NetoptRadioType& radio : RadioTable())
    {
        if (radio.name == name)
        {
            return radio.make();
        }
    }
    throw netopt::InputError("radio must be one of " + netopt::Join(NetoptRadioNames(), ", ") +
                             ", not " + netopt::Quote(name));
}

std::vector<std::string>
NetoptRadioNames()
{
    std::vector<std::string> names;
    for (const NetoptRadioType& radio : RadioTable())
    {
        names.push_back(radio.name);
    }
    return names;
}

std::string
NetoptDescribeRadios()
{
    std::vector<std::string> parts;
    for (const NetoptRadioType& radio : RadioTable())
    {
        parts.push_back(radio.name + " (" + radio.summary + ")");
    }
    return netopt::Alternatives(parts);
}

} // namespace ns3
