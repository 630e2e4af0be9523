#include "output/detail_layers.h"

#include <algorithm>

#include "input/attribute_filter.h"

namespace sepcircle::tool {

std::string DetailKind::name_beside(const std::string& main_layer) const {
  return main_layer == main_name ? table.name : main_layer + '_' + table.name;
}

bool DetailKind::is_kind_of(OGRLayer& layer) const {
  std::vector<std::string> names = field_names(*layer.GetLayerDefn());
  // CSV and GML add a field of their own.
  std::erase_if(names, [](const std::string& name) { return name == "WKT" || name == "gml_id"; });
  return std::ranges::equal(names, table.fields, {}, {}, &job::Field::name);
}

std::array<DetailKind, 2> detail_kinds() {
  job::Request with_contacts;
  with_contacts.contacts = true;
  job::Request with_pieces;
  with_pieces.pieces = true;
  return {{{job::detail_table(with_contacts).value(), "circles"},
           {job::detail_table(with_pieces).value(), "cells"}}};
}

}  // namespace sepcircle::tool
