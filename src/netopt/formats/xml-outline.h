// Internal. XML whose many small records are parsed a batch at a time.
#ifndef NETOPT_FORMATS_XML_OUTLINE_H
#define NETOPT_FORMATS_XML_OUTLINE_H

#include "netopt/formats/scan.h"

#include <pugixml.hpp>

#include <functional>

namespace netopt
{

/**
 * The tree of a whole large file would take several times its size. So runs of node, edge, link
 * and demand elements are cut out, and parsed only while ForEachChild visits them.
 *
 * Nothing outside the text is ever opened, and a file that declares entities is refused.
 */
class XmlOutline
{
  public:
    /** `text` must outlive the outline. Throws InputError, with the line. */
    explicit XmlOutline(std::string_view text);

    pugi::xml_node Root() const;

    /** Visits the elements in `parent`. Each is valid during its visit only. */
    void ForEachChild(pugi::xml_node parent, const std::function<void(pugi::xml_node)>& visit);

    /** Does `action`, and names the line of the element last visited in its InputError. */
    void Read(const std::function<void()>& action);

  private:
    struct Batch
    {
        std::size_t begin;
        std::size_t end;
        std::size_t outlineEnd = 0; //!< just past what stands for it in the outline
    };

    void FindBatches();
    std::size_t OffsetInText(std::size_t offset, const Batch* batch) const;
    void Parse(pugi::xml_document& document, std::string_view text, const Batch* batch);

    std::string_view m_text;
    std::vector<Batch> m_batches;
    pugi::xml_document m_outline;
    const Batch* m_openBatch = nullptr;
    std::size_t m_offset = 0; //!< in the text, of what is being read
};

/** Without the prefix of a namespace. */
std::string_view LocalName(pugi::xml_node element);

/** The first child with this local name, among those that are not cut out. */
pugi::xml_node ChildNamed(pugi::xml_node parent, std::string_view name);

/** All the element's own text, trimmed. */
std::string TextOf(pugi::xml_node element);

} // namespace netopt

#endif
