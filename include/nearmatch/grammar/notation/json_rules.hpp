#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

/// The language of RFC 8259, in GBNF. Unlike the RFC's own grammar it is unambiguous: each run of
/// white space has one place.
inline constexpr const char* json_rules = R"gbnf(
json    ::= space? value space?
value   ::= object | array | string | number | boolean | null
object  ::= "{" space? (member space? ("," space? member space?)*)? "}"
member  ::= string space? ":" space? value
array   ::= "[" space? (value space? ("," space? value space?)*)? "]"
string  ::= "\"" ([^\x00-\x1F"\\] | escape)* "\""
escape  ::= "\\" (["/\\bfnrt] | "u" [0-9A-Fa-f]{4})
number  ::= "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([Ee] [+-]? [0-9]+)?
boolean ::= "true" | "false"
null    ::= "null"
space   ::= [\t\n\r ]+
)gbnf";

} // namespace nearmatch::detail
