// The folder that `run` writes.
#ifndef NETOPT_CLI_RUN_FOLDER_H
#define NETOPT_CLI_RUN_FOLDER_H

#include "command.h"

#include "ns3/netopt-scenario.h"

namespace netopt::cli
{

/**
 * Makes the folder, writes problem.json, and points the scenario's files into it. The files of an
 * earlier run move to a new folder under earlier/, which is returned. Throws InputError.
 */
std::string PrepareRunFolder(const std::string& folder,
                             const Settings& flags,
                             ns3::NetoptScenario& scenario);

} // namespace netopt::cli

#endif
