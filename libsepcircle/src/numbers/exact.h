/// Exact real numbers made from doubles by +, -, * and square roots: the last resort of every predicate.
#pragma once

#include <memory>
#include <optional>

namespace sepcircle {

/// Either a binary fraction or a + b sqrt(k), where a, b and k are again such numbers with older roots.
class Exact {
 public:
  Exact() = default;
  Exact(double value);  // NOLINT(google-explicit-constructor): formulas mix in doubles.

  /// Always answers; optional so that one formula serves all number types.
  [[nodiscard]] std::optional<int> sign() const;

  friend Exact operator-(const Exact& a);
  friend Exact operator+(const Exact& a, const Exact& b);
  friend Exact operator-(const Exact& a, const Exact& b) { return a + -b; }
  friend Exact operator*(const Exact& a, const Exact& b);
  /// `a` must not be negative.
  friend Exact sqrt(const Exact& a);
  /// Returns the double nearest to the quotient.
  friend double rounded_quotient(const Exact& numerator, const Exact& denominator);

  struct Node;

 private:
  explicit Exact(std::shared_ptr<const Node> node) : node_{std::move(node)} {}

  std::shared_ptr<const Node> node_;  // The node is null for zero.
};

}  // namespace sepcircle
