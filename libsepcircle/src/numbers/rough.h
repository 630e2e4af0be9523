/// Plain doubles as a number type of the formulas. They give guesses, and so may decide nothing but speed.
#pragma once

#include <cmath>
#include <optional>

namespace sepcircle {

struct Rough {
  Rough() = default;
  Rough(double given) : value{given} {}  // NOLINT(google-explicit-constructor): formulas mix in doubles.

  [[nodiscard]] std::optional<int> sign() const { return value > 0 ? 1 : value == 0 ? 0 : -1; }

  friend Rough operator-(Rough a) { return -a.value; }
  friend Rough operator-(Rough a, Rough b) { return a.value - b.value; }
  friend Rough operator+(Rough a, Rough b) { return a.value + b.value; }
  friend Rough operator*(Rough a, Rough b) { return a.value * b.value; }
  friend Rough operator/(Rough a, Rough b) { return a.value / b.value; }
  friend Rough sqrt(Rough a) { return std::sqrt(a.value); }

  double value = 0;
};

}  // namespace sepcircle
