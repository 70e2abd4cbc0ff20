#include "driver/drawing.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <filesystem>

#include "frontend/replace_file.h"

namespace aps::driver {
namespace {

std::string render_for_screen(const derive::Derivation& derivation) {
  winsize window{};
  const bool has_width = ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  return has_width ? derive::render_text(derivation, window.ws_col)
                   : derive::render_text(derivation);
}

}  // namespace

void Drawing::declare(Arguments& arguments) {
  arguments.choice<Renderer>("--format", render_,
                             {{"text", render_for_screen},
                              {"latex", derive::render_latex},
                              {"html", derive::render_html},
                              {"json", derive::render_json}},
                             "How to draw the tree (default: by the ending of OUT, or else text)");
  arguments.option("-o,--output", "OUT", output_, "Where to write (default: standard output)");
}

void Drawing::keep_off(const std::string& input) const {
  if (std::error_code absent; std::filesystem::equivalent(input, output_, absent)) {
    throw UsageError("the output would replace the input itself; name another with -o");
  }
}

void Drawing::write_text(const std::string& text) const {
  replace_file(output_, text, Permissions::Plain);
}

void Drawing::draw(const derive::Derivation& derivation) const {
  Renderer implied = render_for_screen;
  if (output_.ends_with(".tex")) implied = derive::render_latex;
  if (output_.ends_with(".html")) implied = derive::render_html;
  if (output_.ends_with(".json")) implied = derive::render_json;
  write_text((render_ != nullptr ? render_ : implied)(derivation));
}

}  // namespace aps::driver
