// Running a script in a page, in headless Chromium.
#pragma once

#include <string>
#include <string_view>

namespace aps::test {

// Opens `html` as a local file, runs `script` after the page's own, as the body of an async
// function, and gives what it returns, as text. Throws if the script or the page throws.
std::string run_in_page(std::string_view html, std::string_view script);

}  // namespace aps::test
