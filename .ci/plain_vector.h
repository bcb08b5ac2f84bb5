// For linting LibTorch 1.13 only. Its headers use std::vector<IValue> before IValue is complete,
// which Clang rejects because the vector's members are constexpr in C++20. Here they are not.
#include <memory>
#include <string>

#pragma push_macro("_GLIBCXX20_CONSTEXPR")
#undef _GLIBCXX20_CONSTEXPR
#define _GLIBCXX20_CONSTEXPR
#define __fill_a1 __plain_fill_a1  // <memory> has declared this one constexpr already.
#include <vector>
#undef __fill_a1
#pragma pop_macro("_GLIBCXX20_CONSTEXPR")
