#include "plane/answer.h"

#include <algorithm>

#include "plane/distinct_circles.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

/// Returns the contact as the first obstacle given makes it, so that it does not depend on the way there.
Contact obstacle_contact(const Disk& disk, const Circle& circle, const Site& site,
                         const ObstacleView& obstacles) {
  const Vector<Interval> step = disk.contact_from(*site.from, site);
  const Point rough{site.from->x + step.x.estimate(), site.from->y + step.y.estimate()};
  // Among lengths whose squares underflow, the bound can be NaN.
  const double error = step.x.bound() + step.y.bound();
  const Box box = error < infinity ? Box{rough, rough}.grown(error) : Box::everything();
  Contact contact{.segment = SIZE_MAX};
  Site source = site;
  obstacles.search(box, [&](std::uint32_t slot, const Segment& segment) {
    if (obstacles.set->number(slot) > contact.segment || !box.meets(Box::around(segment))) return;
    const auto is_same_contact = [&](const Site& other) {
      return other == site || (side_of(disk, other) == 0 && compare_angles(disk, site, other, site) == 0);
    };
    const Site obstacle = obstacles.set->line(slot);
    std::optional<Site> own = nearest_site(disk, obstacle);
    if (!is_same_contact(*own)) {
      own = second_contact(disk, obstacle, *own);
      if (!own || !is_same_contact(*own)) return;
    }
    contact = {.segment = obstacles.set->number(slot), .feature = segment.feature};
    source = *own;
  });
  if (source.is_arc()) {
    const Vector<Interval> way = disk.unit_towards(source, 0x1p-36);
    contact.point = {circle.center.x + way.x.estimate() * circle.radius,
                     circle.center.y + way.y.estimate() * circle.radius};
  } else {
    contact.point = contact_point(circle, source);
  }
  return contact;
}

}  // namespace

Point contact_point(const Circle& circle, const Site& site) {
  if (site.is_point() && site.weight == 0) return *site.from;
  Point outward = *site.from - circle.center;
  if (site.is_line()) outward = {site.to->y - site.from->y, site.from->x - site.to->x};
  const double length = portable_hypot(outward.x, outward.y);
  if (length == 0) outward = {1, 0};
  const double stretch = circle.radius / (length > 0 ? length : 1);
  return {circle.center.x + outward.x * stretch, circle.center.y + outward.y * stretch};
}

Answer Answer::at(const SegmentSet& set, const Vertex& vertex, Sites inside, Configuration configuration) {
  Answer answer{vertex.disk, {}, std::move(inside), configuration};
  for (const Touch& touch : vertex.touches) answer.obstacles.push_back(set.site(touch.at));
  return answer;
}

Circle to_circle(const Answer& answer, const ObstacleView& obstacles) {
  Circle circle = answer.disk.rounded();
  circle.configuration = answer.configuration;
  circle.contacts.reserve(answer.obstacles.size() + answer.inside.size());
  for (const Site& site : answer.obstacles)
    circle.contacts.push_back(obstacle_contact(answer.disk, circle, site, obstacles));
  std::ranges::sort(circle.contacts, {}, &Contact::segment);
  for (const Site& site : answer.inside)
    circle.contacts.push_back({contact_point(circle, site), Side::inside});
  return circle;
}

std::vector<Circle> to_circles(const Answers& answers, const ObstacleView& obstacles) {
  std::vector<Circle> circles;
  circles.reserve(answers.size());
  std::size_t best = 0;
  const Disk* best_disk = nullptr;
  for (const Answer& answer : answers) {
    check_stop();
    circles.push_back(to_circle(answer, obstacles));
    // Rounding keeps order, so only circles that round alike need an exact comparison.
    const bool ties = best_disk != nullptr && circles.back().radius == circles[best].radius;
    // A copy is compared, so that its exact coordinates are not kept.
    if (ties ? ranks_before(Disk{answer.disk}, *best_disk) : circles.back().radius >= circles[best].radius)
      std::tie(best, best_disk) = std::pair{circles.size() - 1, &answer.disk};
  }
  if (circles.size() > 1) {
    std::swap(circles[0], circles[best]);
    rank_and_merge(circles, 1);
  }
  return circles;
}

void rank_and_merge(std::vector<Circle>& circles, std::size_t ranked) {
  std::ranges::sort(circles.begin() + static_cast<std::ptrdiff_t>(ranked), circles.end(), {},
                    [](const Circle& c) {
                      return std::pair{rank_key(c), -std::ssize(c.contacts)};
                    });
  DistinctCircles kept;
  std::size_t count = 0;
  for (Circle& circle : circles) {
    if (kept.add(circle)) std::swap(circles[count++], circle);
  }
  circles.resize(count);
}

}  // namespace sepcircle
