#include "netopt/io/json-tree.h"

#include "netopt/base/error.h"
#include "netopt/base/limits.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace netopt
{
namespace
{

/** What people and other languages write, and the parser calls only unexpected or invalid. */
std::string
HintAt(std::string_view json, std::size_t at)
{
    if (at >= json.size())
    {
        return "";
    }
    const std::size_t before = json.substr(0, at).find_last_not_of(" \t\r\n");
    const char last = before == std::string_view::npos ? ' ' : json[before];
    const std::string_view rest = json.substr(at);
    if ((rest[0] == ']' || rest[0] == '}') && last == ',')
    {
        return " (JSON has no comma after the last item)";
    }
    for (const auto& [start, hint] : {std::pair<std::string_view, const char*>("//", "comments"),
                                      {"/*", "comments"},
                                      {"#", "comments"},
                                      {"```", "code fence"},
                                      {"'", "single quotes"},
                                      {"NaN", "NaN"},
                                      {"Infinity", "Infinity"}})
    {
        if (rest.substr(0, start.size()) == start)
        {
            return std::string(" (JSON has no ") + hint + ")";
        }
    }
    return "";
}

/** Takes the parser's events. Without a tree, it only turns the parser's errors into InputError. */
class JsonTreeBuilder final : public nlohmann::json_sax<nlohmann::json>
{
  public:
    JsonTreeBuilder(std::string_view json, JsonTree* tree)
        : m_json(json),
          m_tree(tree)
    {
    }

    bool null() override
    {
        return Add(JsonType::NOTHING);
    }

    bool boolean(bool value) override
    {
        return Add(JsonType::FLAG, value ? 1 : 0);
    }

    bool number_integer(number_integer_t value) override
    {
        return Add(JsonType::WHOLE, static_cast<double>(value), std::to_string(value));
    }

    bool number_unsigned(number_unsigned_t value) override
    {
        return Add(JsonType::WHOLE, static_cast<double>(value), std::to_string(value));
    }

    bool number_float(number_float_t value, const string_t& /* text */) override
    {
        return Add(JsonType::FRACTION, value);
    }

    bool string(string_t& value) override
    {
        return Add(JsonType::TEXT, 0, value);
    }

    bool binary(binary_t& /* value */) override
    {
        return false;
    }

    bool start_object(std::size_t /* size */) override
    {
        return Add(JsonType::OBJECT);
    }

    bool start_array(std::size_t /* size */) override
    {
        return Add(JsonType::LIST);
    }

    bool key(string_t& name) override
    {
        m_key = m_tree != nullptr ? Keep(name) : m_key;
        return true;
    }

    bool end_object() override
    {
        if (m_tree != nullptr)
        {
            m_tree->values[m_open.back()].end = static_cast<std::uint32_t>(m_tree->values.size());
            m_open.pop_back();
        }
        return true;
    }

    bool end_array() override
    {
        return end_object();
    }

    bool parse_error(std::size_t position,
                     const std::string& /* token */,
                     const nlohmann::json::exception& error) override
    {
        // Leaves out the library's own code, and its echo of what may be a huge token.
        std::string message = error.what();
        message = message.substr(message.find("] ") + 2);
        throw InputError(
            message.substr(0, std::min<std::size_t>(message.find("; last read"), 200)) +
            HintAt(m_json, position - 1));
    }

  private:
    bool Add(JsonType type, double number = 0, std::string_view text = {})
    {
        if (m_tree == nullptr)
        {
            return true;
        }
        const auto place = static_cast<std::uint32_t>(m_tree->values.size());
        CheckLimit(place + 1, MAX_VALUES, "values");
        m_tree->values.push_back({type, place + 1, std::exchange(m_key, {}), Keep(text), number});
        if (type == JsonType::LIST || type == JsonType::OBJECT)
        {
            m_open.push_back(place);
        }
        return true;
    }

    JsonTree::Span Keep(std::string_view text)
    {
        const auto start = static_cast<std::uint32_t>(m_tree->letters.size());
        m_tree->letters += text;
        return {start, static_cast<std::uint32_t>(text.size())};
    }

    std::string_view m_json;
    JsonTree* m_tree;
    JsonTree::Span m_key;
    std::vector<std::uint32_t> m_open;
};

} // namespace

void
JsonTree::Parse(std::string_view json)
{
    CheckLimit(json.size(), UINT32_MAX, "bytes");
    values.clear();
    letters.clear();
    JsonTreeBuilder builder(json, this);
    nlohmann::json::sax_parse(json, &builder);
}

std::size_t
JsonTree::CountWithin(std::uint32_t place) const
{
    std::size_t count = 0;
    for (std::uint32_t at = place + 1; at < values[place].end; at = values[at].end)
    {
        ++count;
    }
    return count;
}

void
CheckJsonSyntax(std::string_view json)
{
    JsonTreeBuilder checker(json, nullptr);
    nlohmann::json::sax_parse(json, &checker);
}

} // namespace netopt
