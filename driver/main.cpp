#include <fmt/core.h>

#include <exception>
#include <new>
#include <string_view>

#include "codegen/runtime/host.h"
#include "driver/command_line.h"
#include "driver/console.h"
#include "driver/session.h"

namespace aps::driver {
namespace {

Exit run_to_the_end(int argc, const char* const* argv) {
  Session session{Settings{}};
  // A Prolog goal may catch its own resource error, so there the engine alone keeps the limit.
  if (argc < 2 || std::string_view(argv[1]) != "prolog") runtime::watch_memory();
  // LLVM is built without exceptions, so a failed `new` must not throw through it.
  std::set_new_handler([] { runtime::stop(runtime::Stop::MemoryLimit); });
  try {
    return run_command_line(argc, argv);
  } catch (const Failure& failure) {
    return session.report(failure);
  } catch (const std::bad_alloc&) {
    runtime::stop(runtime::Stop::MemoryLimit);
  } catch (const std::exception& error) {
    print_error(fmt::format("aps: {}\n", error.what()));
    runtime::stop(runtime::Stop::Crash);
  }
}

}  // namespace
}  // namespace aps::driver

int main(int argc, char** argv) {
  // Every phase recurses on the program's nesting, and the engines on its calls too.
  return aps::runtime::run_on_large_stack(
      [=] { return static_cast<int>(aps::driver::run_to_the_end(argc, argv)); });
}
