// Internal. What the names in the header of a link list mean.
#ifndef NETOPT_FORMATS_TABLE_HEADER_H
#define NETOPT_FORMATS_TABLE_HEADER_H

#include "netopt/formats/fields.h"
#include "netopt/formats/rows.h"

namespace netopt
{

/** By column, with OTHER for those that are not used. Empty if the cells are no header. */
std::vector<Field> FieldsUnder(const Cells& header);

/** Throws InputError, without a place, if a column is missing or its meaning is in doubt. */
void CheckHeader(const Cells& header, const std::vector<Field>& fields);

/** Whether the row starts as "u,v" or "node1,node2" do, which may name columns or nodes. */
bool StartsWithUsualEnds(const Cells& cells);

/** Whether a column of this name, as "loss" or "distance_km", holds no reliability. */
bool NamesAnotherQuantity(std::string_view name);

} // namespace netopt

#endif
