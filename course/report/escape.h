// Users' text, made to stay text wherever it is written. Each function takes any bytes, and gives
// valid UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace aps::report {

// A byte that is no part of a UTF-8 character is read as Windows-1252.
std::string valid_utf8(std::string_view text);

// For a terminal. Line feeds and tabs stay, and CR LF becomes LF. Any other character that would
// command the terminal, reorder the text or be refused by XML is spelled out: \x1b, \u202e.
std::string printable(std::string_view text);

// The same, with line feeds and tabs spelled out too.
std::string printable_line(std::string_view text);

// For the content of an XML or HTML element.
std::string xml_text(std::string_view text);

// For the value of an attribute, between quotes of either kind.
std::string xml_attribute(std::string_view text);

// One cell, on one line. An apostrophe goes before what a spreadsheet would take for a formula.
std::string csv_field(std::string_view text);

// JSON with the same value, which can stand in an HTML script element.
std::string json_in_script(std::string_view json);

}  // namespace aps::report
