// A fingerprint of a sequence of texts, the same on every machine.
#pragma once

#include <sha2.h>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace aps::grade {

class Digest {
 public:
  Digest() { SHA256Init(&context_); }

  // The length goes in too, so that "ab", "c" differs from "a", "bc".
  void add(std::string_view text) {
    feed(std::to_string(text.size()) + ":");
    feed(text);
  }

  std::string finish() {
    constexpr std::size_t digits_kept = 32;
    std::array<char, SHA256_DIGEST_STRING_LENGTH> digits{};
    SHA256End(&context_, digits.data());
    return {digits.data(), digits_kept};
  }

 private:
  void feed(std::string_view bytes) {
    SHA256Update(&context_, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }

  SHA2_CTX context_{};
};

}  // namespace aps::grade
