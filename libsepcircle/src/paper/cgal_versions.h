/// What differs between the releases of CGAL.
#pragma once

#include <CGAL/version.h>

#if CGAL_VERSION_NR >= 1060000000
#include <variant>
#else
#include <boost/variant.hpp>
#endif

namespace sepcircle {

/// CGAL 6 answers with std::variant and earlier releases with boost::variant.
template <class Handle, class Variant>
const Handle* located(const Variant& variant) {
#if CGAL_VERSION_NR >= 1060000000
  return std::get_if<Handle>(&variant);
#else
  return boost::get<Handle>(&variant);
#endif
}

}  // namespace sepcircle
