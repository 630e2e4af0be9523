// Moving an output into place, by the system's own calls and by POSIX's.
#include "system/system.h"

#include "support/programs.h"

namespace sepcircle::test {
namespace {

using Moves = Program;

TEST_F(Moves, KeepATakenNameAndReplaceAWholeFolder) {
  for (const auto move : {tool::move_entry, tool::move_entry_in_steps}) {
    succeeds("rm -rf ./*; mkdir new old; echo a > a; echo b > b; echo new > new/x; echo old > old/y");
    EXPECT_FALSE(move(folder / "a", folder / "b", tool::Move::to_new_name));
    EXPECT_EQ(errno, EEXIST);
    EXPECT_TRUE(move(folder / "a", folder / "c", tool::Move::to_new_name));
    EXPECT_EQ(read("b") + read("c"), "b\na\n");

    EXPECT_FALSE(move(folder / "missing", folder / "old", tool::Move::over_folder));
    EXPECT_EQ(errno, ENOENT);
    EXPECT_EQ(read("old/y"), "old\n");
    EXPECT_TRUE(move(folder / "new", folder / "old", tool::Move::over_folder));
    EXPECT_EQ(run("ls old; cat old/x").output, "x\nnew\n");
  }
}

}  // namespace
}  // namespace sepcircle::test
