#include "job/cell_numbers.h"

#include <algorithm>

namespace sepcircle::job {
namespace {

/// It does not depend on the order of the rings, nor on which is the shell, as on the globe those can vary.
Fingerprint fingerprint_of_pieces(const Cell& cell) {
  std::vector<std::array<double, 4>> pieces;
  const auto add = [&](const Point& a, const Point& b) {
    pieces.push_back({a.x + 0.0, a.y + 0.0, b.x + 0.0, b.y + 0.0});  // Adding zero turns -0 into 0.
  };
  for (const CellPiece& piece : cell.shell) add(piece.a, piece.b);
  for (const auto& hole : cell.holes) {
    for (const CellPiece& piece : hole) add(piece.a, piece.b);
  }
  for (const CellPiece& piece : cell.dangling) {
    add(piece.a, piece.b);
    add(piece.b, piece.a);
  }
  for (const CellPiece& piece : cell.points) add(piece.a, piece.b);
  std::ranges::sort(pieces);
  const auto* bytes = reinterpret_cast<const char*>(pieces.data());
  return fingerprint_of({bytes, bytes + std::span{pieces}.size_bytes()});
}

}  // namespace

std::pair<std::int64_t, bool> CellNumbers::number(const std::shared_ptr<const Cell>& cell) {
  if (const auto known = by_object_.find(cell); known != by_object_.end()) return {known->second, false};
  const auto [entry, is_new] =
      by_pieces_.try_emplace(fingerprint_of_pieces(*cell), std::ssize(by_pieces_) + 1);
  by_object_.emplace(cell, entry->second);
  return {entry->second, is_new};
}

}  // namespace sepcircle::job
