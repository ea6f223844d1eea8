#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

/// JSON with its known mistakes, in GBNF. Without them it has the rules of json_rules.hpp.
inline constexpr std::string_view lenient_json_rules = R"gbnf(
# A mistake that can occur all over a file is free. So its rule must not fit where it is not meant:
# it would swallow the real errors there. A mistake has the name of its rule, unless it gives one.
json    ::= space? value space? line-comment? | cut-off | fenced | in-prose | records
value   ::= object | array | string | number | boolean | null | other-string | other-number
object  ::= "{" space? (member (space? "," space? member | missing-comma space? member)* space? trailing-comma?)? "}"
member  ::= (string | other-key) space? ":" space? (value | bare-value)
array   ::= "[" space? ((value | bare-value) (space? "," space? (value | bare-value) | next-value)* space? trailing-comma?)? "]"
string  ::= "\"" ([^\x00-\x1F"\\] | escape | unescaped)* "\""
escape  ::= "\\" (["/\\bfnrt] | "u" [0-9A-Fa-f]{4})
number  ::= "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([Ee] [+-]? [0-9]+)?
boolean ::= "true" | "false" | other-boolean
null    ::= "null" | other-null
space   ::= ([\t\n\r ] | comment | other-space)+

trailing-comma ::= ("," => "" cost=0) space?
missing-comma  ::= ("" => "," cost=0)
# Without a space, 007 would be three numbers.
next-value ::= missing-comma (space value | object | array | string | boolean | null | other-string)

other-boolean ::= ("True" => "true" cost=0) | ("False" => "false" cost=0)
other-null    ::= ("None" | "undefined" | "NaN" | "-"? "Infinity" => "null" cost=0)
other-number  ::= "-"? ("" => "0" cost=0) "." [0-9]+
other-space   ::= ("\u00A0" => " " cost=0) | ("\uFEFF" => "" cost=0)

comment      ::= line-comment [\n\r] | ("/*" ([^*] | "*"+ [^*/])* "*"+ "/" => "" cost=0)
line-comment ::= (("//" | "# ") [^\n\r]* => "" cost=0 name="comment")

# The class of a bare value is a catch-all one, so a number or a word of JSON goes before it.
bare-key   ::= ("" => "\"" cost=0) name (" " name)* ("" => "\"" cost=0)
name       ::= [0-9A-Za-z_$\u00C0-\u1FFF\u3040-\uD7FF] [0-9A-Za-z_$.\u00C0-\u1FFF\u3040-\uD7FF-]*
bare-value ::= ("" => "\"" cost=0) word (" " word)* ("" => "\"" cost=0)
word       ::= [^\x00-\x20"#'(),/:\[\\\]{}\u00A0\u2018-\u201E]+

unescaped ::= ("\n" => "\\n" cost=0) | ("\r" => "\\r" cost=0) | ("\t" => "\\t" cost=0) |
              ("\\" => "\\\\" cost=0) [^\x00-\x1F"'/\\bfnrtu] |
              ("\\'" => "'" cost=0) | ("\\x" => "\\u00" cost=0) [0-9A-Fa-f]{2}

# A quote is inside a value if what follows could not follow that. A key has none, or it would
# swallow a missing colon.
inner-quote     ::= unescaped-quote+ goes-on
last-quote      ::= unescaped-quote+ (" "* | [,:] " "* [A-Za-z]+)
unescaped-quote ::= ("\"" => "\\\"" cost=0)
goes-on         ::= [^\x00-\x20",:\\\]}] | " "+ [^\x00-\x20"#,/:\\\]}] | " "* escape |
                    [,:] " "* [A-Za-z]+ [ !).?] | ("\n" => "\\n" cost=0 name="unescaped") [(0-9<A-Za-z]

single-quote      ::= ("'" => "\"" cost=0)
typographic-quote ::= ([\u201C-\u201E] => "\"" cost=0)
in-double         ::= [^\x00-\x1F"\\] | escape | unescaped
in-single         ::= [^\x00-\x1F"'\\] | escape | unescaped | unescaped-quote
in-typographic    ::= [^\x00-\x1F"\\\u201C-\u201E] | escape | unescaped
single-text       ::= single-quote (in-single | "'" goes-on)* "'"?
typographic-text  ::= typographic-quote (in-typographic | inner-quote | [\u201C-\u201E] goes-on)* ("\u201D" | last-quote)?
curly-quote       ::= ([\u2018\u2019] => "\"" cost=0 name="typographic-quote")
curly-string      ::= curly-quote ([^\x00-\x1F"\\\u2018\u2019] | escape | "\u2019" [a-z])* curly-quote
other-key         ::= bare-key | curly-string | single-quote (in-single | "'" [a-z])* single-quote |
                      typographic-quote in-typographic* (typographic-quote | "\"")
other-string      ::= "\"" in-double* (inner-quote (in-double | inner-quote)* last-quote? | last-quote) "\"" |
                      curly-string | single-text single-quote | typographic-text (typographic-quote | "\"") |
                      (single-text | typographic-text) ("" => "\"" name="missing-quote")

fenced   ::= fence space? (value space? line-comment? | cut-value) ("```" .* => "" cost=0 name="fence")?
fence    ::= ((no-fence ("```" no-fence "```" no-fence)* "\n")? [^\n"`]* "```" [0-9A-Za-z]* => "" cost=0)
no-fence ::= ("`"{0,2} [^`])*
in-prose ::= prose space? (object | array) space? prose? | space? (object | array) space? prose
prose    ::= ([^"\[\]{}]+ => "")
records  ::= space? ("" => "[") object (missing-comma space? object)+ ("" => "]" cost=0) space?

# The innermost part of a text that is cut off costs 1, and what closes the others is free.
cut-off     ::= space? cut-value
cut-value   ::= "{" space? (members (space? "," | missing-comma) space?)? cut-member ("" => "}" cost=0 name="cut-off") |
                "{" space? (members space? trailing-comma?)? cut-comment? ("" => "}" name="cut-off") |
                "[" space? (values (space? "," space? | missing-comma space))? cut-value ("" => "]" cost=0 name="cut-off") |
                "[" space? (values space? trailing-comma?)? cut-comment? ("" => "]" name="cut-off") |
                ("\"" (in-double | inner-quote)* | single-text | typographic-text) cut-string | cut-word
members     ::= member (space? "," space? member | missing-comma space? member)*
values      ::= (value | bare-value) (space? "," space? (value | bare-value) | next-value)*
cut-member  ::= ("\"" in-double* | single-quote in-single* | typographic-quote in-typographic*) cut-string ("" => ": null" cost=0 name="cut-off") |
                (string | other-key) space? cut-comment? ("" => ": null" name="cut-off") |
                (string | other-key) space? ":" space? (cut-value | cut-comment? ("" => "null" name="cut-off"))
cut-string  ::= (("\\" ("u" [0-9A-Fa-f]{0,3})?)? => "\"" name="cut-off")
cut-word    ::= ([tT] ("r" "u"?)? => "true" name="cut-off") |
                ([fF] ("a" ("l" "s"?)?)? => "false" name="cut-off") |
                ("n" ("u" "l"?)? | "N" ("o" "n"?)? | "-" => "null" name="cut-off") |
                number ("." | [Ee] [+-]? => "" name="cut-off")
cut-comment ::= line-comment | ("/" ("*" ([^*] | "*"+ [^*/])* "*"*)? => "" cost=0 name="comment")
)gbnf";

} // namespace nearmatch::detail
