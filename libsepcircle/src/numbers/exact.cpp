#include "numbers/exact.h"

#include <CGAL/Gmpfr.h>
#include <CGAL/Gmpq.h>
#include <CGAL/Mpzf.h>

#include <array>
#include <atomic>
#include <cmath>
#include <cstdint>

namespace sepcircle {

using Number = std::shared_ptr<const Exact::Node>;

namespace {

struct Root {
  Number square;  // It is positive.
  std::uint64_t age = 0;
};

}  // namespace

struct Exact::Node {
  CGAL::Mpzf fraction;  // This is the value, if there is no root.
  Number plain;
  Number factor;
  std::shared_ptr<const Root> root;
};

namespace {

Number fraction(CGAL::Mpzf value) {
  if (value.is_zero()) return nullptr;
  auto node = std::make_shared<Exact::Node>();
  node->fraction = std::move(value);
  return node;
}

Number extension(Number plain, Number factor, const std::shared_ptr<const Root>& root) {
  if (!factor) return plain;
  auto node = std::make_shared<Exact::Node>();
  node->plain = std::move(plain);
  node->factor = std::move(factor);
  node->root = root;
  return node;
}

std::uint64_t age(const Number& a) { return a->root ? a->root->age : 0; }

Number negate(const Number& a) {
  if (!a) return a;
  return a->root ? extension(negate(a->plain), negate(a->factor), a->root) : fraction(-a->fraction);
}

Number add(const Number& a, const Number& b) {
  if (!a || !b) return a ? a : b;
  if (age(a) < age(b)) return add(b, a);
  if (!a->root) return fraction(a->fraction + b->fraction);
  if (a->root != b->root) return extension(add(a->plain, b), a->factor, a->root);
  return extension(add(a->plain, b->plain), add(a->factor, b->factor), a->root);
}

Number multiply(const Number& a, const Number& b) {
  if (!a || !b) return nullptr;
  if (age(a) < age(b)) return multiply(b, a);
  if (!a->root) return fraction(a->fraction * b->fraction);
  if (a->root != b->root) return extension(multiply(a->plain, b), multiply(a->factor, b), a->root);
  const Number mixed = multiply(a->plain, b->factor);
  return extension(
      add(multiply(a->plain, b->plain), multiply(multiply(a->factor, b->factor), a->root->square)),
      add(mixed, a == b ? mixed : multiply(a->factor, b->plain)), a->root);
}

/// (p + f sqrt k)(p - f sqrt k), which is free of that root.
Number times_conjugate(const Number& a) {
  return add(multiply(a->plain, a->plain), negate(multiply(multiply(a->factor, a->factor), a->root->square)));
}

int number_sign(const Number& a) {
  if (!a) return 0;
  if (!a->root) return a->fraction.sign();
  const int plain = number_sign(a->plain);
  const int factor = number_sign(a->factor);
  if (plain * factor >= 0) return plain != 0 ? plain : factor;
  return plain * number_sign(times_conjugate(a));
}

constexpr int working_bits = 256;

/// Sums never cancel here, so each operation loses under one bit of the working precision.
CGAL::Gmpfr approximate(const Number& a) {
  CGAL::Gmpfr result{0, working_bits};
  if (!a) return result;
  if (!a->root) {
    const auto quotient = static_cast<CGAL::Gmpq>(a->fraction);
    mpfr_set_q(result.fr(), quotient.mpq(), MPFR_RNDN);
    return result;
  }
  const CGAL::Gmpfr plain = approximate(a->plain);
  const CGAL::Gmpfr rest = approximate(a->factor) * approximate(a->root->square).sqrt(working_bits);
  if (plain.sign() * rest.sign() >= 0) return plain + rest;
  return approximate(times_conjugate(a)) / (plain - rest);
}

std::shared_ptr<const Root> new_root(const Number& square) {
  static std::atomic<std::uint64_t> roots_made{0};
  return std::make_shared<Root>(Root{square, ++roots_made});
}

/// The length of one segment turns up in several circles. Sharing its root halves the work each time.
std::shared_ptr<const Root> root_of_fraction(const Number& square) {
  thread_local std::array<std::shared_ptr<const Root>, 16> recent;
  thread_local std::size_t oldest = 0;
  for (const auto& root : recent) {
    if (root && root->square->fraction == square->fraction) return root;
  }
  return recent.at(oldest++ % recent.size()) = new_root(square);
}

}  // namespace

Exact::Exact(double value) : node_{value == 0 ? nullptr : fraction(CGAL::Mpzf{value})} {}

std::optional<int> Exact::sign() const { return number_sign(node_); }

Exact operator-(const Exact& a) { return Exact{negate(a.node_)}; }
Exact operator+(const Exact& a, const Exact& b) { return Exact{add(a.node_, b.node_)}; }
Exact operator*(const Exact& a, const Exact& b) { return Exact{multiply(a.node_, b.node_)}; }

Exact sqrt(const Exact& a) {
  if (number_sign(a.node_) == 0) return {};
  const Number one = Exact{1.0}.node_;
  if (a.node_->root) return Exact{extension(nullptr, one, new_root(a.node_))};
  const double guess = std::sqrt(a.node_->fraction.to_double());
  if (std::isfinite(guess) && CGAL::Mpzf{guess} * CGAL::Mpzf{guess} == a.node_->fraction) return {guess};
  return Exact{extension(nullptr, one, root_of_fraction(a.node_))};
}

double rounded_quotient(const Exact& numerator, const Exact& denominator) {
  const CGAL::Gmpfr quotient = approximate(numerator.node_) / approximate(denominator.node_);
  // Dropping the noisy bits first lets a value midway between two doubles round to even, as it should.
  return quotient.round(working_bits / 2, std::round_to_nearest).to_double(std::round_to_nearest);
}

}  // namespace sepcircle
