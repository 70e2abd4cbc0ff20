# {fmt} as a static library. Debian ships only a shared one, which would load the shared C++
# library at every start, and its header-only mode is slow to compile.
find_path(APS_FMT_INCLUDE fmt/format-inl.h REQUIRED)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/fmt.cpp CONTENT [[
#include <fmt/format-inl.h>
namespace fmt::detail {
template auto dragonbox::to_decimal(float) noexcept -> dragonbox::decimal_fp<float>;
template auto dragonbox::to_decimal(double) noexcept -> dragonbox::decimal_fp<double>;
template auto thousands_sep_impl(locale_ref) -> thousands_sep_result<char>;
template char decimal_point_impl(locale_ref);
template void vformat_to(buffer<char>&, string_view, format_args, locale_ref);
}
]])
add_library(aps_fmt STATIC ${PROJECT_BINARY_DIR}/generated/fmt.cpp)
target_include_directories(aps_fmt SYSTEM PUBLIC ${APS_FMT_INCLUDE})
