#include <sepcircle/sepcircle.h>

#include <iostream>

int main() {
  const sepcircle::ObstacleIndex ditches{{{{0, 0}, {12, 0}}, {{12, 0}, {0, 9}}, {{0, 9}, {0, 0}}}};
  const std::vector<sepcircle::Point> well{{2, 4}};
  const sepcircle::Solution solution = sepcircle::largest_circles(well, ditches);
  std::cout << to_string(solution.status) << ": radius " << solution.circles.front().radius << "\n";
}
