#include "netopt/io/json-outline.h"

#include "netopt/base/limits.h"

#include <algorithm>

namespace netopt
{
namespace
{

/** The place of the quote that closes the string which opens at `at`, or the end of the text. */
std::size_t
ClosingQuote(std::string_view text, std::size_t at)
{
    for (++at; at < text.size() && text[at] != '"'; ++at)
    {
        at += text[at] == '\\' ? 1 : 0;
    }
    return std::min(at, text.size());
}

class JsonCutter
{
  public:
    JsonCutter(std::string_view text, std::size_t batchBytes)
        : m_text(text),
          m_batchBytes(batchBytes)
    {
    }

    JsonOutline Cut()
    {
        for (std::size_t at = 0; at < m_text.size(); ++at)
        {
            switch (m_text[at])
            {
            case '"':
                at = ClosingQuote(m_text, at);
                break;
            case '[':
            case '{':
                Open(at);
                break;
            case ',':
                Separate(at);
                break;
            case ']':
            case '}':
                Close(at);
                break;
            default:
                break;
            }
        }
        // A list that never closes is not worth parsing: the outline fails without it as well.
        CopyUpTo(m_listDepth > 0 ? m_listStart : m_text.size());
        return std::move(m_outline);
    }

  private:
    void Open(std::size_t at)
    {
        CheckNesting(++m_depth);
        if (m_text[at] == '[' && m_listDepth == 0)
        {
            m_listDepth = m_depth;
            m_listStart = m_batchStart = at + 1;
            m_list = {m_lists, 1, {}};
        }
        m_lists += m_text[at] == '[' ? 1 : 0;
    }

    void Separate(std::size_t at)
    {
        if (m_listDepth > 0 && m_depth == m_listDepth)
        {
            ++m_list.items;
            if (at - m_batchStart > m_batchBytes)
            {
                EndBatch(at);
            }
        }
    }

    void Close(std::size_t at)
    {
        if (m_listDepth > 0 && m_depth == m_listDepth)
        {
            m_listDepth = 0;
            if (at - m_listStart > m_batchBytes &&
                m_text.find_first_not_of(" \t\r\n", m_listStart) < at)
            {
                EndBatch(at);
                CopyUpTo(m_listStart);
                m_copied = at;
                m_lists = m_list.listsBefore + 1;
                m_outline.lists.push_back(std::move(m_list));
            }
        }
        m_depth -= m_depth > 0 ? 1 : 0;
    }

    void EndBatch(std::size_t at)
    {
        m_list.batches.push_back(m_text.substr(m_batchStart, at - m_batchStart));
        m_batchStart = at + 1;
    }

    void CopyUpTo(std::size_t end)
    {
        m_outline.text += m_text.substr(m_copied, end - m_copied);
    }

    std::string_view m_text;
    std::size_t m_batchBytes;
    JsonOutline m_outline;
    std::size_t m_copied = 0;
    std::size_t m_depth = 0;
    std::size_t m_lists = 0;

    LongJsonList m_list;         //!< the outermost open list, which may prove short
    std::size_t m_listDepth = 0; //!< 0 outside lists
    std::size_t m_listStart = 0;
    std::size_t m_batchStart = 0;
};

} // namespace

JsonOutline
OutlineJson(std::string_view text, std::size_t batchBytes)
{
    return JsonCutter(text, batchBytes).Cut();
}

std::string
WithoutPythonWords(std::string text)
{
    if (text.find("NaN") == std::string::npos && text.find("Infinity") == std::string::npos)
    {
        return text;
    }
    std::string mended;
    std::size_t copied = 0;
    for (std::size_t at = 0; at < text.size(); ++at)
    {
        for (const std::string_view word : {"NaN", "Infinity", "-Infinity"})
        {
            if (text[at] == word[0] && at >= copied && text.compare(at, word.size(), word) == 0)
            {
                mended.append(text, copied, at - copied).append("null");
                copied = at + word.size();
            }
        }
        at = text[at] == '"' ? ClosingQuote(text, at) : at;
    }
    mended.append(text, copied);
    return mended;
}

} // namespace netopt
