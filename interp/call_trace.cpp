#include "interp/call_trace.h"

#include <fmt/core.h>

#include "frontend/wording.h"

namespace aps::interp {
namespace {

constexpr std::size_t longest_trace = 5;

std::string trace_line(const Invocation& call, std::size_t repeats, const Source& source) {
  const auto* name = as<Name>(*call.callee);
  const Position at = source.position(call.callee->range.begin);
  return fmt::format("in {}, called at {}:{}{}",
                     name ? fmt::format("`{}`", name->text) : "a function", at.line, at.column,
                     repeats > 1 ? fmt::format(" ({} times over)", repeats) : "");
}

}  // namespace

void add_call_trace(Diagnostic& diagnostic, const Frame& innermost, const Source& source) {
  const Frame* frame = &innermost;
  for (std::size_t lines = 0; frame->call != nullptr && lines < longest_trace; ++lines) {
    const Invocation* call = frame->call;
    std::size_t repeats = 0;
    for (; frame->call == call; frame = frame->caller) ++repeats;
    diagnostic.notes.push_back(trace_line(*call, repeats, source));
  }
  std::size_t left_out = 0;
  for (; frame->call != nullptr; frame = frame->caller) ++left_out;
  if (left_out > 0) diagnostic.notes.push_back("and in " + counted(left_out, "more call"));
}

}  // namespace aps::interp
