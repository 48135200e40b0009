#include "netopt/io/text-file.h"

#include "netopt/base/error.h"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <sstream>

namespace netopt
{

void
RefuseFile(const std::string& path, const std::string& action)
{
    throw InputError(path + ": cannot " + action + ": " + std::strerror(errno));
}

std::string
ReadTextFile(const std::string& path)
{
    const std::ifstream file(path, std::ios::binary);
    if (!file)
    {
        RefuseFile(path, "read it");
    }
    std::ostringstream text;
    text << file.rdbuf();
    return text.str();
}

void
WriteTextFile(const std::string& path, const std::string& text)
{
    const std::string draft = path + ".part" + std::to_string(getpid());
    std::ofstream file(draft, std::ios::binary);
    file << text;
    file.close();
    if (!file || std::rename(draft.c_str(), path.c_str()) != 0)
    {
        const int cause = errno;
        unlink(draft.c_str());
        errno = cause;
        RefuseFile(path, "write it");
    }
}

} // namespace netopt
