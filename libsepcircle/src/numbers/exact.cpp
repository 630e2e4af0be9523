#include "numbers/exact.h"

#include <CGAL/Gmpfr.h>
#include <CGAL/Gmpq.h>
#include <CGAL/Mpzf.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <vector>

namespace sepcircle {

using Number = std::shared_ptr<const Exact::Node>;

namespace {

struct Root {
  Number square;  // The number under the root, which is positive.
  std::uint64_t age = 0;
};

}  // namespace

struct Exact::Node {
  CGAL::Mpzf fraction;  // The node's value, if there is no root.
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

/// An approximation has about `good_bits` or more that are right. The rest are spare, for sums that cancel.
constexpr int good_bits = 256;
constexpr int working_bits = 768;

struct Approximation {
  CGAL::Gmpfr value{0, working_bits};
  long lost_bits = 0;  // The relative error is under 2^(lost_bits - working_bits).
};

/// Approximates numbers, and each of their roots only once.
class Approximator {
 public:
  Approximation of(const Number& a) {
    Approximation result;
    if (!a) return result;
    if (!a->root) {
      // The denominator is a power of two, so no division is needed.
      const auto quotient = static_cast<CGAL::Gmpq>(a->fraction);
      const auto shift = static_cast<mpfr_exp_t>(mpz_sizeinbase(mpq_denref(quotient.mpq()), 2) - 1);
      mpfr_set_z_2exp(result.value.fr(), mpq_numref(quotient.mpq()), -shift, MPFR_RNDN);
      return result;
    }
    const Approximation plain = of(a->plain);
    const Approximation factor = of(a->factor);
    const Approximation root = root_of(*a->root);
    const CGAL::Gmpfr rest = factor.value * root.value;
    // The errors of three numbers and two roundings add up to under eight times the greatest.
    const long inherited = std::max({plain.lost_bits, factor.lost_bits, root.lost_bits}) + 3;
    if (plain.value.sign() * rest.sign() >= 0) return {plain.value + rest, inherited};
    result.value = plain.value + rest;
    if (result.value.sign() != 0) {
      const long larger = std::max(mpfr_get_exp(plain.value.fr()), mpfr_get_exp(rest.fr()));
      result.lost_bits = inherited + larger - mpfr_get_exp(result.value.fr()) + 1;
      if (result.lost_bits < working_bits - good_bits) return result;
    }
    // The conjugate's terms have one sign, so this way nothing cancels.
    const Approximation product = of(times_conjugate(a));
    return {product.value / (plain.value - rest), std::max(product.lost_bits, inherited) + 2};
  }

 private:
  Approximation root_of(const Root& root) {
    const auto known = std::ranges::find(roots_, root.age, &Known::first);
    if (known != roots_.end()) return known->second;
    const Approximation square = of(root.square);
    return roots_.emplace_back(root.age, Approximation{square.value.sqrt(working_bits), square.lost_bits + 1})
        .second;
  }

  using Known = std::pair<std::uint64_t, Approximation>;
  std::vector<Known> roots_;
};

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
  Approximator approximator;
  const CGAL::Gmpfr quotient =
      approximator.of(numerator.node_).value / approximator.of(denominator.node_).value;
  // Dropping the noisy bits first lets a value midway between two doubles round to even, as it should.
  return quotient.round(good_bits / 2, std::round_to_nearest).to_double(std::round_to_nearest);
}

}  // namespace sepcircle
