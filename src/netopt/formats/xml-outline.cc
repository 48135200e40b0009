#include "netopt/formats/xml-outline.h"

#include "netopt/base/limits.h"
#include "netopt/io/encoding.h"

#include <algorithm>

namespace netopt
{
namespace
{

constexpr std::string_view BATCH_ELEMENT = "netopt-batch";
constexpr std::size_t BATCH_BYTES = 1U << 16U;

struct Markup
{
    std::size_t size = 0;
    bool opens = false;
    bool closes = false;
    std::string_view name; //!< of an element that opens
};

std::string_view
WithoutPrefix(std::string_view name)
{
    return name.substr(name.find(':') + 1);
}

std::size_t
PastNext(std::string_view text, std::string_view end, std::size_t from)
{
    const std::size_t found = text.find(end, from);
    if (found == NOWHERE)
    {
        throw InputError("the XML is cut short: a tag, a quote or a comment never closes");
    }
    return found + end.size();
}

/** The tag, comment or declaration at the start of `text`. */
Markup
ScanMarkup(std::string_view text)
{
    for (const auto& [start, end] : {std::pair<std::string_view, std::string_view>("<!--", "-->"),
                                     {"<![CDATA[", "]]>"},
                                     {"<?", "?>"}})
    {
        if (StartsWith(text, start))
        {
            return {PastNext(text, end, start.size()), false, false, ""};
        }
    }
    if (StartsWith(text, "<!ENTITY"))
    {
        throw InputError("the XML declares an entity, and those are never expanded");
    }
    // The declarations within a DOCTYPE's brackets are scanned as markup of their own.
    const bool declaration = StartsWith(text, "<!");
    std::size_t at = 1;
    while (at < text.size() && text[at] != '>' && !(declaration && text[at] == '['))
    {
        const bool quote = text[at] == '"' || text[at] == '\'';
        at = quote ? PastNext(text, text.substr(at, 1), at + 1) : at + 1;
    }
    if (declaration)
    {
        return {at, false, false, ""};
    }
    const std::size_t size = PastNext(text, ">", at);
    const bool endTag = text[1] == '/';
    const std::string_view name = text.substr(1, text.find_first_of(" \t\n/>") - 1);
    return {size, !endTag, endTag || text[at - 1] == '/', WithoutPrefix(name)};
}

bool
IsRecordElement(std::string_view name)
{
    return name == "node" || name == "edge" || name == "link" || name == "demand";
}

} // namespace

XmlOutline::XmlOutline(std::string_view text)
    : m_text(text)
{
    Read([this] {
        FindBatches();
        std::string outline;
        std::size_t copied = 0;
        for (std::size_t index = 0; index < m_batches.size(); ++index)
        {
            Batch& batch = m_batches[index];
            outline.append(m_text.substr(copied, batch.begin - copied)).append("<");
            outline.append(BATCH_ELEMENT).append(" n='" + std::to_string(index) + "'/>");
            batch.outlineEnd = outline.size();
            copied = batch.end;
        }
        Parse(m_outline, outline.append(m_text.substr(copied)), nullptr);
    });
}

pugi::xml_node
XmlOutline::Root() const
{
    return m_outline.document_element();
}

void
XmlOutline::ForEachChild(pugi::xml_node parent, const std::function<void(pugi::xml_node)>& visit)
{
    for (const pugi::xml_node child : parent.children())
    {
        if (child.type() != pugi::node_element)
        {
            continue;
        }
        m_offset = OffsetInText(static_cast<std::size_t>(child.offset_debug()), m_openBatch);
        const std::size_t index =
            child.name() == BATCH_ELEMENT ? child.attribute("n").as_ullong() : NOWHERE;
        if (m_openBatch != nullptr || index >= m_batches.size() ||
            m_offset != m_batches[index].begin + 1)
        {
            visit(child);
            continue;
        }
        const Batch& batch = m_batches[index];
        pugi::xml_document records;
        Parse(records, m_text.substr(batch.begin, batch.end - batch.begin), &batch);
        m_openBatch = &batch;
        ForEachChild(records, visit);
        m_openBatch = nullptr;
    }
}

void
XmlOutline::Read(const std::function<void()>& action)
{
    NamingLine([this] { return LineAt(m_text, m_offset); }, action);
}

void
XmlOutline::FindBatches()
{
    std::size_t depth = 0;
    std::size_t recordDepth = 0; // of the record being passed, or 0
    std::size_t elements = 0;
    bool adjoins = false; // the last markup ended a record
    for (m_offset = m_text.find('<'); m_offset != NOWHERE;)
    {
        const Markup markup = ScanMarkup(m_text.substr(m_offset));
        const std::size_t end = m_offset + markup.size;
        if (markup.opens)
        {
            CheckNesting(++depth);
            CheckLimit(++elements, MAX_VALUES, "elements");
            if (recordDepth == 0 && depth > 1 && IsRecordElement(markup.name))
            {
                recordDepth = depth;
                if (!adjoins || m_offset - m_batches.back().begin > BATCH_BYTES)
                {
                    m_batches.push_back({m_offset, m_text.size()});
                }
            }
        }
        adjoins = markup.closes && depth > 0 && depth-- == recordDepth;
        if (adjoins)
        {
            m_batches.back().end = end;
            recordDepth = 0;
        }
        m_offset = m_text.find('<', end);
    }
    if (depth > 0)
    {
        throw InputError("the XML is cut short, or an element never closes");
    }
}

std::size_t
XmlOutline::OffsetInText(std::size_t offset, const Batch* batch) const
{
    if (batch != nullptr)
    {
        return batch->begin + offset;
    }
    const auto after = std::partition_point(m_batches.begin(), m_batches.end(), [&](auto& cut) {
        return cut.outlineEnd <= offset;
    });
    return after == m_batches.begin() ? offset : after[-1].end + (offset - after[-1].outlineEnd);
}

void
XmlOutline::Parse(pugi::xml_document& document, std::string_view text, const Batch* batch)
{
    const auto result =
        document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result)
    {
        m_offset = OffsetInText(static_cast<std::size_t>(result.offset), batch);
        throw InputError("the XML is malformed: " + LowerCase(result.description()));
    }
}

std::string_view
LocalName(pugi::xml_node element)
{
    return WithoutPrefix(element.name());
}

pugi::xml_node
ChildNamed(pugi::xml_node parent, std::string_view name)
{
    return parent.find_child([name](pugi::xml_node child) { return LocalName(child) == name; });
}

std::string
TextOf(pugi::xml_node element)
{
    std::string text;
    for (const pugi::xml_node piece : element.children())
    {
        text += piece.value();
    }
    return std::string(Trim(text));
}

} // namespace netopt
