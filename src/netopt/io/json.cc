#include "netopt/io/json.h"

#include "netopt/base/error.h"
#include "netopt/base/limits.h"
#include "netopt/base/text.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace netopt
{
namespace
{

/** Takes the parser's events, keeps nothing, and turns its errors into InputError. */
class JsonSyntaxChecker : public nlohmann::json_sax<Json>
{
  public:
    bool null() override
    {
        return Add(nullptr);
    }

    bool boolean(bool value) override
    {
        return Add(value);
    }

    bool number_integer(number_integer_t value) override
    {
        return Add(value);
    }

    bool number_unsigned(number_unsigned_t value) override
    {
        return Add(value);
    }

    bool number_float(number_float_t value, const string_t& /* text */) override
    {
        return Add(value);
    }

    bool string(string_t& value) override
    {
        return Add(value);
    }

    bool binary(binary_t& /* value */) override
    {
        return false;
    }

    bool start_object(std::size_t /* size */) override
    {
        return Add(Json::object());
    }

    bool start_array(std::size_t /* size */) override
    {
        return Add(Json::array());
    }

    bool key(string_t& /* name */) override
    {
        return true;
    }

    bool end_object() override
    {
        return true;
    }

    bool end_array() override
    {
        return end_object();
    }

    bool parse_error(std::size_t /* position */,
                     const std::string& /* token */,
                     const Json::exception& error) override
    {
        // Leaves out the library's own code, and its echo of what may be a huge token.
        std::string message = error.what();
        message = message.substr(message.find("] ") + 2);
        throw InputError(
            message.substr(0, std::min<std::size_t>(message.find("; last read"), 200)));
    }

  private:
    virtual bool Add(Json&& /* value */)
    {
        return true;
    }
};

/** Builds the document as the library does, but refuses what it would pass in silence. */
class StrictJsonBuilder : public JsonSyntaxChecker
{
  public:
    explicit StrictJsonBuilder(Json& root)
        : m_next(&root)
    {
    }

    bool key(string_t& name) override
    {
        const auto [member, isNew] = m_open.back()->get_ref<Json::object_t&>().try_emplace(name);
        if (!isNew)
        {
            throw InputError(Place() + "the key " + Quote(name) + " is given twice");
        }
        m_next = &member->second;
        return true;
    }

    bool end_object() override
    {
        m_open.pop_back();
        return true;
    }

  private:
    bool Add(Json&& value) override
    {
        if (++m_values > MAX_VALUES)
        {
            throw InputError("it holds more values than the limit of " +
                             std::to_string(MAX_VALUES));
        }
        if (!m_open.empty() && m_open.back()->is_array())
        {
            m_next = &m_open.back()->emplace_back();
        }
        *m_next = std::move(value);
        if (m_next->is_structured())
        {
            m_open.push_back(m_next);
        }
        if (m_open.size() > MAX_NESTING)
        {
            throw InputError("it nests deeper than the limit of " + std::to_string(MAX_NESTING));
        }
        return true;
    }

    std::string Place() const
    {
        std::string path;
        for (std::size_t level = 1; level < m_open.size(); ++level)
        {
            const Json& parent = *m_open[level - 1];
            if (parent.is_array())
            {
                path += "[" + std::to_string(parent.size() - 1) + "]";
                continue;
            }
            for (const auto& member : parent.items())
            {
                path += &member.value() == m_open[level] ? "." + member.key() : "";
            }
        }
        return path.empty() ? "" : "in " + Quote(path.substr(path[0] == '.' ? 1 : 0)) + ": ";
    }

    std::vector<Json*> m_open;
    Json* m_next;
    std::size_t m_values = 0;
};

std::string
DumpJson(const OrderedJson& value)
{
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace

Json
ParseJson(std::string_view text)
{
    if (text.find_first_not_of(" \t\r\n") == std::string_view::npos)
    {
        throw InputError("it is empty");
    }
    Json root;
    StrictJsonBuilder builder(root);
    Json::sax_parse(text, &builder);
    return root;
}

void
CheckJsonSyntax(std::string_view text)
{
    JsonSyntaxChecker checker;
    Json::sax_parse(text, &checker);
}

std::string
FormatJson(const OrderedJson& object)
{
    std::vector<std::string> members;
    for (const auto& member : object.items())
    {
        const OrderedJson& value = member.value();
        std::string text = "  " + DumpJson(member.key()) + ": ";
        if (value.is_array() && !value.empty() && value[0].is_object())
        {
            std::vector<std::string> records;
            std::transform(value.begin(), value.end(), std::back_inserter(records), DumpJson);
            text += "[\n    " + Join(records, ",\n    ") + "\n  ]";
        }
        else
        {
            text += DumpJson(value);
        }
        members.push_back(std::move(text));
    }
    return "{\n" + Join(members, ",\n") + "\n}\n";
}

JsonPlace::JsonPlace(const Json& value, std::string path)
    : m_value(&value),
      m_path(std::move(path))
{
}

const Json&
JsonPlace::Value() const
{
    return *m_value;
}

void
JsonPlace::AllowKeys(std::initializer_list<std::string_view> known) const
{
    if (!m_value->is_object())
    {
        RefuseType("an object");
    }
    for (const auto& member : m_value->items())
    {
        if (std::find(known.begin(), known.end(), member.key()) == known.end())
        {
            const std::vector<std::string> names(known.begin(), known.end());
            Refuse("unknown key " + Quote(member.key()) + "; expected " + Join(names, ", "));
        }
    }
}

std::optional<JsonPlace>
JsonPlace::Find(const std::string& key) const
{
    if (!m_value->is_object())
    {
        RefuseType("an object");
    }
    const auto found = m_value->find(key);
    if (found == m_value->end())
    {
        return std::nullopt;
    }
    return JsonPlace(*found, m_path.empty() ? key : m_path + "." + key);
}

JsonPlace
JsonPlace::At(const std::string& key) const
{
    auto found = Find(key);
    if (!found)
    {
        Refuse("the key " + Quote(key) + " is missing");
    }
    return *found;
}

std::vector<JsonPlace>
JsonPlace::Items() const
{
    if (!m_value->is_array())
    {
        RefuseType("a list");
    }
    std::vector<JsonPlace> items;
    items.reserve(m_value->size());
    for (const Json& item : *m_value)
    {
        items.emplace_back(item, m_path + "[" + std::to_string(items.size()) + "]");
    }
    return items;
}

std::string
JsonPlace::Text() const
{
    if (!m_value->is_string())
    {
        RefuseType("text");
    }
    return m_value->get<std::string>();
}

std::string
JsonPlace::Id() const
{
    return m_value->is_number_integer() ? m_value->dump() : Text();
}

bool
JsonPlace::Flag() const
{
    if (!m_value->is_boolean())
    {
        RefuseType("true or false");
    }
    return m_value->get<bool>();
}

double
JsonPlace::Number(const Range& range) const
{
    if (!m_value->is_number() || !range.Holds(m_value->get<double>()))
    {
        RefuseType("a number " + range.Describe());
    }
    return m_value->get<double>();
}

double
JsonPlace::NumberOr(const std::string& key, double absent, const Range& range) const
{
    const auto found = Find(key);
    return found ? found->Number(range) : absent;
}

void
JsonPlace::Refuse(const std::string& cause) const
{
    throw InputError(m_path.empty() ? cause : m_path + ": " + cause);
}

void
JsonPlace::RefuseType(const std::string& wanted) const
{
    std::string found = m_value->is_array() ? "a list" : "an object";
    if (m_value->is_primitive())
    {
        found = m_value->is_string() ? "the text " + Quote(m_value->get<std::string>())
                                     : m_value->dump();
    }
    Refuse("expected " + wanted + ", found " + found);
}

} // namespace netopt
