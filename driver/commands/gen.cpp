// aps gen
#include "course/gen/generate.h"
#include "driver/commands/commands.h"
#include "driver/console.h"

namespace aps::driver {
namespace {

class GenCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.whole_number("--seed", "N", request_.seed, 0, INT64_MAX,
                           "The same seed gives the same program (default 1)");
    arguments.whole_number("--size", "N", size_, 1, largest_size,
                           "About how many commands (default 20)");
    arguments.flag("--ill-typed", request_.ill_typed, "Break exactly one premise of typing");
    arguments.choice(
        "--edition", request_.edition,
        {{"auto", Edition::Of2018}, {"2018", Edition::Of2018}, {"2022", Edition::Of2022}},
        "The edition of APS; auto is 2018", "APS_EDITION");
    arguments.choice("--level", request_.level,
                     {{"0", Level::Aps0},
                      {"1", Level::Aps1},
                      {"1a", Level::Aps1a},
                      {"2", Level::Aps2},
                      {"3", Level::Aps3}},
                     "Use the constructs up to this level (default 3)");
  }

  Exit run() override {
    request_.size = static_cast<int>(size_);
    print(gen::generate(request_));
    return Exit::Success;
  }

 private:
  static constexpr std::uint64_t largest_size = 1000;

  gen::Request request_;
  std::uint64_t size_ = gen::Request{}.size;
};

}  // namespace

const CommandInfo gen_command{"gen", "Write a random program",
                              "aps gen --seed 7 --level 1 | aps run -",
                              make_subcommand<GenCommand>};

}  // namespace aps::driver
