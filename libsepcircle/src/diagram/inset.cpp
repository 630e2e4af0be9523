#include "diagram/inset.h"

namespace sepcircle {

int compare_gap(const Site& one, const Site& other, double width, double inset) {
  if (one.is_line() && !other.is_line()) return compare_gap(other, one, width, inset);
  return sign_of([&]<class T>(NumberType<T>) {
    const Vector<T> step = between<T>(*other.from, *one.from);
    const T needed = T{width} + T{2 * inset} + T{one.weight} + T{other.weight};
    if (!other.is_line()) return dot(step, step) - needed * needed;
    const Vector<T> along = other.along<T>();
    const T height = cross(along, step);
    return height * height - dot(along, along) * needed * needed;
  });
}

}  // namespace sepcircle
