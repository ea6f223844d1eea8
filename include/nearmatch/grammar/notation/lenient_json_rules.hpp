#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

/// JSON with its known mistakes, in GBNF. Without them it has the rules of json_rules.hpp.
inline constexpr std::string_view lenient_json_rules = R"gbnf(
# A mistake that can occur all over a file is free. So its rule must not fit where it is not meant:
# it would swallow the real errors there. Each mistake has the name of its rule.
json    ::= space? value space? last-comment? | cut-off | fenced | in-prose
value   ::= object | array | string | number | boolean | null
object  ::= "{" space? (member (space? "," space? member | missing-comma space? member)* space? trailing-comma?)? "}"
member  ::= (string | bare-key) space? ":" space? value
array   ::= "[" space? (value (space? "," space? value | next-value)* space? trailing-comma?)? "]"
string  ::= "\"" ([^\x00-\x1F"\\] | escape | unescaped | inner-quote)* last-quote? "\"" | other-string
escape  ::= "\\" (["/\\bfnrt] | "u" [0-9A-Fa-f]{4})
number  ::= "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([Ee] [+-]? [0-9]+)?
boolean ::= "true" | "false" | other-boolean
null    ::= "null" | other-null
space   ::= ([\t\n\r ] | comment | other-space)+

trailing-comma ::= ("," => "" cost=0) space?
missing-comma  ::= ("" => "," cost=0)
# Without a space, 007 would be three numbers.
next-value     ::= missing-comma (space value | object | array | string | boolean | null)

bare-key      ::= ("" => "\"" cost=0) [0-9A-Za-z_$\u00C0-\u1FFF\u3040-\uD7FF] [0-9A-Za-z_$.\u00C0-\u1FFF\u3040-\uD7FF-]* ("" => "\"" cost=0)
other-boolean ::= ("True" => "true" cost=0) | ("False" => "false" cost=0)
other-null    ::= ("None" | "undefined" | "NaN" | "-"? "Infinity" => "null" cost=0)
other-space   ::= ("\u00A0" => " " cost=0) | ("\uFEFF" => "" cost=0)

comment      ::= ("//" [^\n\r]* => "" cost=0) [\n\r] | ("/*" ([^*] | "*"+ [^*/])* "*"+ "/" => "" cost=0)
last-comment ::= ("//" [^\n\r]* => "" cost=0 name="comment")

unescaped ::= ("\n" => "\\n" cost=0) | ("\r" => "\\r" cost=0) | ("\t" => "\\t" cost=0) |
              ("\\" => "\\\\" cost=0) [^\x00-\x1F"'/\\bfnrtu] | other-escape
other-escape ::= ("\\'" => "'" cost=0) | ("\\x" => "\\u00" cost=0) [0-9A-Fa-f]{2}

# A quote is inside its string if what follows could not follow the string.
inner-quote     ::= unescaped-quote+ goes-on
last-quote      ::= unescaped-quote+ (" "* | [,:] " "* [A-Za-z]+)
unescaped-quote ::= ("\"" => "\\\"" cost=0)
goes-on         ::= " "* ([^\x00-\x20",:\\\]}] | escape) | [,:] " "* [A-Za-z]+ [ !).?]

other-string      ::= single-quote single-text single-quote |
                      typographic-quote typographic-text (typographic-quote | "\"") |
                      (single-quote single-text | typographic-quote typographic-text) ("" => "\"" name="missing-quote")
single-quote      ::= (['\u2018\u2019] => "\"" cost=0)
single-text       ::= ([^\x00-\x1F"'\\\u2018\u2019] | escape | unescaped | unescaped-quote | ['\u2018\u2019] goes-on)* ['\u2019]?
typographic-quote ::= ([\u201C-\u201E] => "\"" cost=0)
typographic-text  ::= ([^\x00-\x1F"\\\u201C-\u201E] | escape | unescaped | inner-quote | [\u201C-\u201E] goes-on)* ("\u201D" | last-quote)?

fenced     ::= fence space? (value space? last-comment? | cut-value) ("```" .* => "" cost=0 name="fence")?
fence      ::= ((no-fence ("```" no-fence "```" no-fence)* "\n")? [^\n"`]* "```" [0-9A-Za-z]* => "" cost=0)
no-fence   ::= ("`"{0,2} [^`])*
in-prose   ::= prose space? (object | array) space? prose? | space? (object | array) space? prose
prose      ::= ([^"\[\]{}]+ => "")

# The innermost part of a text that is cut off costs 1, and what closes the others is free.
cut-off    ::= space? cut-value
cut-value  ::= cut-object | cut-array | cut-string | cut-word
cut-object ::= "{" space? (member (space? "," | missing-comma) space?)* cut-member ("" => "}" cost=0 name="cut-off") |
               "{" space? (member (space? "," space? member | missing-comma space? member)* space? trailing-comma?)? cut-comment? ("" => "}" name="cut-off")
cut-member ::= cut-string ("" => ": null" cost=0 name="cut-off") |
               (string | bare-key) space? (("" => ": null" name="cut-off") | ":" space? (cut-value | cut-comment? ("" => "null" name="cut-off")))
cut-array  ::= "[" space? (value (space? "," space? value | next-value)* (space? "," space? | missing-comma space))? cut-value ("" => "]" cost=0 name="cut-off") |
               "[" space? (value (space? "," space? value | next-value)* space? trailing-comma?)? cut-comment? ("" => "]" name="cut-off")
cut-string ::= ("\"" ([^\x00-\x1F"\\] | escape | unescaped | inner-quote)* | single-quote single-text | typographic-quote typographic-text) (("\\" ("u" [0-9A-Fa-f]{0,3})?)? => "\"" name="cut-off")
cut-word   ::= ([tT] ("r" "u"?)? => "true" name="cut-off") | ([fF] ("a" ("l" "s"?)?)? => "false" name="cut-off") |
               ("n" ("u" "l"?)? | "N" ("o" "n"?)? | "-" => "null" name="cut-off") |
               number ("." | [Ee] [+-]? => "" name="cut-off")
cut-comment ::= ("/" ("/" [^\n\r]* | "*" ([^*] | "*"+ [^*/])* "*"*)? => "" cost=0 name="comment")
)gbnf";

} // namespace nearmatch::detail
