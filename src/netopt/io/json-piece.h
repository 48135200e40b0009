// Internal. The part of a JSON document that is parsed and held at one time.
#ifndef NETOPT_IO_JSON_PIECE_H
#define NETOPT_IO_JSON_PIECE_H

#include "netopt/io/json-outline.h"
#include "netopt/io/json-tree.h"

#include <map>

namespace netopt
{

struct JsonOptions
{
    bool pythonWords = false; //!< NaN and Infinity count as null
    std::size_t batchBytes = 1U << 16U;
};

/**
 * A whole large file would take ten times its size once parsed. So a piece is a document without
 * its long lists, or one batch of such a list. Parsing throws InputError, with the place.
 */
class JsonPiece
{
  public:
    /** The document itself. `text` must outlive the piece. */
    explicit JsonPiece(std::string_view text, const JsonOptions& options = {});

    /** Room for the batches of the long list at `list` in `parent`, which must outlive it. */
    JsonPiece(const JsonPiece& parent, std::uint32_t list);

    /** Makes the list's next batch the root, as a list of its own. False after the last. */
    bool ParseNextBatch();

    const JsonTree& Tree() const
    {
        return m_tree;
    }

    /** Null unless the value is a long list, which is empty in the tree. */
    const LongJsonList* LongListAt(std::uint32_t value) const;

    /** As "links[3].cost"; empty for the document's root. */
    std::string PathOf(std::uint32_t value) const;

    [[noreturn]] void Refuse(std::uint32_t value, const std::string& cause) const;

  private:
    void Parse(JsonOutline outline);
    void RefuseRepeatedKeys() const;

    /** Finds the fault again in the whole text, for its line and column there. */
    void CheckDocumentSyntax() const;

    std::string_view m_document;
    JsonOptions m_options;
    JsonTree m_tree;
    std::map<std::uint32_t, LongJsonList> m_longLists;

    const LongJsonList* m_list = nullptr; //!< of which this holds a batch
    std::string m_listPath;
    std::size_t m_batchesParsed = 0;
    std::size_t m_itemsBefore = 0;
};

} // namespace netopt

#endif
