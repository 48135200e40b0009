// Internal. JSON read strictly, with errors that say where.
#ifndef NETOPT_IO_JSON_H
#define NETOPT_IO_JSON_H

#include "netopt/base/settings.h"

#include <nlohmann/json_fwd.hpp>

#include <optional>
#include <string_view>

namespace netopt
{

/** For reading: finding a key takes logarithmic time. */
using Json = nlohmann::json;

/** For writing: keys stay in the order given, but finding one takes linear time. */
using OrderedJson = nlohmann::ordered_json;

/** Throws InputError with the line and column, on bad syntax, repeated keys or deep nesting. */
Json ParseJson(std::string_view text);

/** Throws as ParseJson does on bad syntax, but builds nothing. */
void CheckJsonSyntax(std::string_view text);

/** One line a member of the top object, and one a record in its lists. Not finite gives null. */
std::string FormatJson(const OrderedJson& object);

/** A value and its place in the document. Every method throws InputError, naming that place. */
class JsonPlace
{
  public:
    explicit JsonPlace(const Json& value, std::string path = "");

    const Json& Value() const;

    /** Refuses anything but an object whose keys are all among `known`. */
    void AllowKeys(std::initializer_list<std::string_view> known) const;
    std::optional<JsonPlace> Find(const std::string& key) const;
    JsonPlace At(const std::string& key) const;
    std::vector<JsonPlace> Items() const;

    std::string Text() const;
    /** Text, or a whole number as text. */
    std::string Id() const;
    bool Flag() const;
    double Number(const Range& range = {}) const;
    double NumberOr(const std::string& key, double absent, const Range& range = {}) const;

    [[noreturn]] void Refuse(const std::string& cause) const;

  private:
    [[noreturn]] void RefuseType(const std::string& wanted) const;

    const Json* m_value;
    std::string m_path;
};

} // namespace netopt

#endif
