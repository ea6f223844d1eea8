// How `grammar::lenient_json` reads a damaged text, in GBNF. The members are those of
// json_rules.hpp.
//
// The readings keep a law: no word or number of the data is split, joined, changed, dropped or
// invented. So no mistake reads or writes a part of one, each token that has no quotes ends at a
// `boundary`, and what drops text, such as `prose`, is kept from all that looks like data.
//
// A mistake that can occur all over a file is free, and its doubt ranks it against the other
// readings of the same place. A mistake that changes the nesting costs 1, since each free one would
// multiply the stacks. A mistake has the name of its rule, unless it gives one. The parts are short
// enough for every compiler's limit on a literal.
#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

inline constexpr const char* lenient_json_document = R"gbnf(
@readings

json     ::= think? (fence | prose-before)? (space? &json-start | &(blank "\n" ws quoted-member) space) roots ending (prose-after | last-fence)? |
             think? fence? space? !(json-start | label) (roots | scalars) ending last-fence?
roots    ::= root | ("" => "[" name="records") root (between root | line-of-scalar)+ ("" => "]" cost=0 name="records")
between  ::= space? ("," | missing-comma) space? |
             (!goes-on lead => "," cost=0 doubt=1 name="prose") space? &json-start
line-of-scalar ::= missing-comma &(blank "\n" ws (quoted | atom) line-ends) space scalar
scalars  ::= scalar | "\"" char* ("" => "\"" name="cut-off") &text-ends |
             ("" => "[" name="records") scalar ((space? "," | missing-comma &line-ends) space? scalar)+ ("" => "]" cost=0 name="records")
scalar   ::= "\"" (char | quotation)* "\"" | other-string | number | boolean | null
ending   ::= (space | surplus-closer | ([,;] => "" cost=0 name="trailing-comma") | (("//" | "#") [^\n]* => "" cost=0 name="comment") &(ws cut))*
surplus-closer ::= ([\]}] ([\t\n\r ]* [\]})])* => "" doubt=1)

# Only the outermost bracket pays for a text that is cut off.
root      ::= open-root-object members (last-filler? (close-object | root-cut-object) |
                ("" => "}" name="missing-bracket") &(ws ","? ws "{" | blank-line letter) |
                ("" => "}" cost=0 name="missing-bracket") &(blank "\n{")) |
              open-root-array elements (last-filler? (close-array | root-cut-array) | ("" => "]" name="missing-bracket") &(blank-line letter)) |
              set | php-array
open-root-object ::= "{" | !"}" missing-brace | wrong-brace
open-root-array  ::= "[" | ("(" => "[" cost=0 name="tuple") &(ws (quote | "(" | atom ws ",")) |
                     (missing-bracket | wrong-bracket) &(ws (json-start | quoted ws "," | atom ws ","))
root-cut-object  ::= ("" => "}" doubt=1 name="cut-off") &cut
root-cut-array   ::= ("" => "]" doubt=1 name="cut-off") &cut

think        ::= (ws thought => "" cost=0)
thought      ::= think-tag (!end-tag .)* end-tag
think-tag    ::= "<" ("think" "ing"? | "reasoning" | "thought") ">"
end-tag      ::= "</" ("think" "ing"? | "reasoning" | "thought") ">"
fence        ::= (!line-of-data prose-item* "```" [0-9A-Za-z]* => "" cost=0) ![0-9A-Za-z]
last-fence   ::= ("```" prose-item* => "" cost=0 name="fence")
prose-before ::= (!line-of-data lead => "" name="prose")
prose-after  ::= (!goes-on prose-item+ => "" name="prose")
lead         ::= prose-item* (!data [^0-9A-Z_a-z\]] | "```" [0-9A-Za-z]* ![0-9A-Za-z] | !data [0-9A-Z_a-z\]] &[\t\n\r {])
# In the middle of a line, prose may mention a flat array.
prose-item   ::= !data . | !data [^\t\n ] " "* "[" [^\n\[\]{}]* "]" | thought

data         ::= object-start | array-start | [,\n] ws quoted-member | "\n" ws (array-start | left-open) |
                 "{" [^{}]* quote ws ":" | think-tag | "```" [0-9A-Za-z]* ws [\[{]
label        ::= [\[{] [^\n"'\[\]{}]* [\]}] ws [^\t\n\r ,;\]`}#/]
line-of-data ::= ws (quoted-member | bare-member | left-open)
bare-member  ::= name ":" blank (quoted | atom) blank "," line-ends
left-open    ::= [\[{] [^\n\]}]* [\n\[{]
json-start   ::= object-start | array-start | ([\[{] ws)+ atom? (ws [\]}])+ line-ends
object-start ::= "{" ws (quote [^\n"'}]* ([\n}] | @end | quote ws ([^\t\n\r }] | @end)) | name ws ":" [^\n,;{}]* ([\n,{}] | @end) | "/" [*/])
array-start  ::= ("[" ws)+ (quote | "{" | "/" [*/] | atom (ws [,\n] | ws @end | ws "]" ws ","))
quoted-member ::= quoted ws ":" ws (quote | [\[{] | atom)
# What follows a closing bracket shows that the data has not ended.
goes-on      ::= [^\[{]* [\]}] | ws (":" | quoted ws ":" | "," ws (quote | [\[{] | atom | name ws ":") | (quoted | atom) ws "," ws (quote | atom)) |
                 blank (quote | digit | "\n" ws (quoted | atom) line-ends)
)gbnf";

inline constexpr const char* lenient_json_structure = R"gbnf(
# The content of a block begins on a new line, so its end shows in the indentation.
object ::= ("{" | missing-brace | wrong-brace) (
             &line-ends members (end-object | ("" => "}" cost=0 doubt=1 name="missing-bracket") &block-ends) |
             !line-ends members end-object) | php-array
array  ::= ("[" | tuple | wrong-bracket | missing-bracket) (
             &line-ends elements (end-array | ("" => "]" cost=0 doubt=1 name="missing-bracket") &block-ends) |
             !line-ends elements end-array) | set
block-ends ::= [\t\r ,]* (@outdents | @outdent ws [^\t\n\r \]}#/])

end-object   ::= last-filler? (close-object glued-closer? | ("" => "}" cost=0 name="cut-off") &cut) |
                 ("" => "}" doubt=2 name="missing-bracket") &(ws ("]" | ","? ws ([\[{] | (quoted | atom) ws [,\]])))
end-array    ::= last-filler? (close-array glued-closer? | ("" => "]" cost=0 name="cut-off") &cut) |
                 ("" => "]" doubt=1 name="missing-bracket") &(ws ("}" | ","? ws any-key ws colon-sign))
glued-closer ::= ([\]}] => "" doubt=2 name="stray-sign") &value-ends
close-object ::= "}" | ([":),\[\]{] => "}" doubt=1 name="wrong-sign") &value-ends
close-array  ::= "]" | (")" => "]" cost=0 name="tuple") | ([":,\[{}] => "]" doubt=1 name="wrong-sign") &value-ends

missing-brace   ::= ("" => "{" doubt=2 name="missing-bracket") &(quoted ws ":" | bare-member | "}")
wrong-brace     ::= ([":,(\[\]}] => "{" doubt=2 name="wrong-sign") &(ws quoted ws ":")
missing-bracket ::= ("" => "[" doubt=4) ![\t\n\r ,}]
unopened-block  ::= ("" => "[" doubt=1 name="missing-bracket") &(blank @indent) elements last-filler? "]"
wrong-bracket   ::= ([:,\]{}] | "\"" &[\n"\[{] => "[" doubt=4 name="wrong-sign")
tuple           ::= ("(" => "[" cost=0) !(letter [^"'(),]* ")")
set             ::= ("{" => "[") &(ws (quoted | atom) ws ",") elements last-filler? ("}" => "]" cost=0)
php-array       ::= ("[" => "{" name="wrong-sign") &(ws quoted ws colon-sign) members last-filler? ("]" => "}" cost=0 name="wrong-sign")

members    ::= (filler? member (next-member member)*)?
elements   ::= (filler? element (next-element element | missing-comma no-comma)*)?
next-member  ::= space? comma filler? | missing-comma (&quote | space &(quote | letter) | &line-ends space) |
                 ("" => "," doubt=3 name="missing-comma") &letter
next-element ::= space? comma filler? | missing-comma &line-ends !blank-line space |
                 space? "," [ ]+ missing-value "," space?
no-comma   ::= (space | &(quote | [\[{])) value
comma      ::= "," | ([;\u060C\u3001\uFF0C] => "," cost=0 doubt=1 name="other-comma") | (odd-sign => "," doubt=1 name="wrong-sign")
missing-comma ::= ("" => "," cost=0 doubt=1)
filler      ::= (space | ("," => "" cost=0 doubt=4 name="surplus-comma") | ellipsis)+
last-filler ::= (space | ([,;] => "" cost=0 name="trailing-comma") | ellipsis)+
ellipsis    ::= (("..." "."* | "\u2026") (" (" [^\n"()]* ")")? (ws ",")? => "" cost=0) boundary

member ::= (quoted-key | bare-key !":/") space? colon (space? member-value | unopened-block) |
           (quoted-key | bare-key &(ws (quote | [0-9\[{]))) ("" => ":" doubt=1 name="missing-colon") space? !value-ends member-value |
           quoted-key ("" => ": null" doubt=4 name="missing-value") &value-ends |
           (quoted-key | &(name ws cut) bare-key | cut-key) ("" => ": null" cost=0 doubt=1 name="cut-off") &(ws cut) |
           doubled-string space? ":" space? doubled-string
colon  ::= ":" | ("=" ">"? | "\uFF1A" => ":" cost=0 doubt=1 name="other-colon") | (odd-sign | [,;] => ":" doubt=1 name="wrong-sign")
member-value ::= value | bare-value | bare-list | missing-value &(ws [,}] | blank "\n" ws any-key ws ":" | ws cut) !(blank @indent ws any-key) |
                 ("" => "null" doubt=3 name="missing-value") &(ws ("]" | any-key ws ":"))
missing-value ::= ("" => "null" cost=0 doubt=3)
element ::= value | bare-value | doubled-string
value   ::= object | array | string | number | boolean | null | cut-word | wrapped

# Types that a database or a language prints around one value.
wrapped ::= (wrapper "(" => "" cost=0) (string | number) (")" => "" cost=0)
wrapper ::= "ObjectId" | "ISODate" | "Number" ("Long" | "Int" | "Decimal") | "Decimal" | "UUID" | "new Date"

space   ::= ([\t\n\r ] | other-space | comment | stray-sign)+
other-space ::= ([\u00A0\u2000-\u200A\u202F\u205F\u3000\x0B\x0C] => " " cost=0) | ([\x00\u200B\uFEFF] => "" cost=0) |
                ("\\" "\\"? [nrt] => " " cost=0 name="escaped-space") !letter
stray-sign  ::= ([!%&*,;<=>?@\\^`|~()'\x01-\x08\x0E-\x1F\x7F] | [#$+./_-] ![0-9A-Za-z] | [:\[{] | "\"" !letter |
                 [\]}] (!(ws [^\t\n\r "',/\[\]`{}]) | &([^\n"]+ "\":")) => "" doubt=3) |
                (":" &":" | "{" &"{" | [\]}] &[\]}] | "\"" &"\"" => "" doubt=2)
odd-sign    ::= [!&.:=@\[\]{|}] !digit | "\"" &[\t\n\r "\[{]

# A comment that reaches the end of the text swallows no closing bracket.
comment ::= ("/*" (!"*/" .)* "*/" | "<!--" (!"-->" [^\n])* "-->" | "/*" (!"*/" [^\]}])* &text-ends | !open-key ("//" | "# " | "#" &line-ends) rest-of-line => "" cost=0) |
            ("#" [^\n ] rest-of-line => "" cost=0 doubt=5) | ("/" => "" cost=0 doubt=1) &text-ends
# A key such as "//", or a value, that has lost its first quote begins no comment.
open-key     ::= "//" ([^\n "] [^\n"]*)? "\"" (": " (quote | [\[{] | atom) | ":\"" | "," line-ends)
rest-of-line ::= [^\n\r]* &([\n\r] ws [^\t\n\r ]) | [^\n\r\]}]* &(blank ("\n" | @end)) |
                 [^\n\r"\]}]* &([\]}]+ ws cut | quoted-member [^\n]* [\]}] ws @end)
)gbnf";

inline constexpr const char* lenient_json_words = R"gbnf(
number  ::= ("-" | ("+" => "" cost=0 name="other-number") !digit{7})? (
              ("0" | [1-9] [0-9]*) ("." ([0-9]+ | ("" => "0" cost=0 name="other-number")))? |
              ("" => "0" cost=0 name="other-number") "." [0-9]+) ([Ee] [+-]? [0-9]+ | ([Ee] [+-]? => "" cost=0 name="cut-off") &text-ends)? boundary
boolean ::= ("true" | "false" | ("True" | "TRUE" => "true" cost=0 name="other-boolean") | ("False" | "FALSE" => "false" cost=0 name="other-boolean")) boundary
null    ::= ("null" | ("None" | "Null" | "NULL" | "undefined" | "NaN" | "-"? "Infinity" => "null" cost=0 name="other-null")) boundary
cut-word ::= (("t" | [Tt] "r" "u"? => "true" cost=0 name="cut-off") | ("f" | [Ff] "a" ("l" "s"?)? => "false" cost=0 name="cut-off") |
              ("n" ("u" "l"?)? | "Non" | "-" => "null" cost=0 name="cut-off")) &text-ends
boundary ::= !(glue | [#':] glue | "\\" ([^"\\nrt] | [nrt] letter) | ":/" | "/" [^*/])

bare-key   ::= ("" => "\"" cost=0) !(comment-start | "...") key-word (bare-space key-word)* ("" => "\"" cost=0) !key-word
key-word   ::= [^\x00-\x20"'(),:;=\[\\\]`{}\u00A0\u2018-\u201E\u2026\uFF0C\uFF1A]+
bare-value ::= open-bare (!(currency digit{1,3} "," digit{3}) bare-words | currency digit{1,3} ("," digit{3})+ bare-words? !("," digit{3}) |
                          "{{" in-group* "}}") close-bare
currency   ::= [$\u00A3\u00A5\u20AC]
bare-list  ::= open-bare (!atom bare-words (bare-comma " "* bare-words)+ | bare-words (bare-comma bare-words)+) close-bare
close-bare ::= ("" => "\"" cost=0 name="bare-value") ![#"'/] boundary
open-bare  ::= ("" => "\"" cost=0 doubt=1 name="bare-value") !("/*" | "//" [\t\n\r ] | "# " | "</") (!"//" | doubtful)
bare-words ::= bare-word (bare-space !comment-start bare-word)*
bare-word  ::= (plain | group | bare-backslash) (
                 plain | group | bare-backslash | "[" in-group* "]" | "{" in-group* "}" | "'" | ";" &glue | kept-sign |
                 ":" (&(digit | [/\\]) | doubtful doubtful doubtful &(glue | " " glue | ",")))*
kept-sign  ::= ("" => "" doubt=9 name="sign-in-word") (([(),\[\]{}] | inner-double) &(letter | digit) | inner-double in-line* inner-double)
group      ::= "(" (in-group | "(" in-group* ")" | "[" in-group* "]" | "{" in-group* "}")* ")"
in-group   ::= [^\x00-\x1F"()\[\\\]{}] | raw-quote | bare-backslash
bare-comma ::= "," doubtful doubtful !(ws any-key ws colon-sign | " "* comment-start)
bare-space ::= " "+ doubtful
bare-backslash ::= ("\\" => "\\\\" cost=0 doubt=1 name="stray-backslash")
doubtful   ::= ("" => "" cost=0 doubt=1)

# These rules only serve conditions and what mistakes read.
ws         ::= [\t\n\r ]*
blank      ::= [\t\r ]*
digit      ::= [0-9]
letter     ::= [A-Za-z_$\u00C0-\u1FFF\u3040-\uD7FF]
name       ::= (letter | digit) (letter | [0-9.-])*
plain      ::= [^\x00-\x20"'(),:;\[\\\]`{}\u00A0\u2000-\u200B\u2018-\u201E\u3000\uFEFF\uFF0C]
glue       ::= [^\x00-\x20"#'(),/:;\[\\\]`{}\u00A0\u2000-\u200B\u2018-\u201E\u3000\uFEFF\uFF0C]
atom       ::= [+-]? "."? digit [0-9.Ee+-]* | "true" | "false" | "null" | "True" | "False" | "None"
quote      ::= ["'\u2018\u2019\u201C-\u201E] | "\\\""
quoted     ::= "\\"? "\"" "\""? ([^\n"\\] | "\\" [^\n])* "\\"? "\"" "\""? | "'" [^\n']* "'" | [\u2018\u201C-\u201E] [^\n"\u2019\u201C\u201D]* ["\u2019\u201C\u201D]
any-key    ::= quoted | name
colon-sign ::= [:=]
comment-start ::= "/" [*/] | "# "
line-ends  ::= blank ("\n" | @end)
blank-line ::= blank "\n" blank "\n" ws
cut        ::= ("\r"? "\n")? (@end | "```" | "</")
text-ends  ::= [\n\r]* @end | "\r"? "\n" ws "```" ws @end
value-ends ::= ws ([,\]}] | @end | "```")
)gbnf";

inline constexpr const char* lenient_json_strings = R"gbnf(
string ::= "\"" !cut-code (char | quotation | embedded)* missing-quote &unclosed !([^"]* "\"" ws [,\]}]) |
           "\"" [^\x00-\x1F"'\\]* ("'" => "\"" cost=0 doubt=2 name="single-quote") &unclosed !([^"]* "\"" ws [,\]}]) |
           "\"" &formula !path (!("\\" command) char | literal-backslash &(command | [^"'/\\bfnrtu]))* "\"" |
           "\"" text ("\"" | ("" => "\"" doubt=3 name="missing-quote") &unclosed | ([\u201C\u201D] => "\"" cost=0 doubt=2 name="typographic-quote") &string-ends | cut-quote | joined) |
           "\"" &path ([^\x00-\x1F"\\] | literal-backslash)* "\"" |
           missing-quote doubtful [^\x00-\x20",\\\]}] in-line* "\"" &(blank ([\n,\]}] | @end)) |
           other-string | other-text (missing-quote doubtful &unclosed | cut-quote)
text   ::= (char | quotation | lone-quote | embedded)*
joined ::= (join => "" cost=0 name="joined-strings") (!(letter | digit) text ("\"" | joined)) | " " (join => "" cost=0 name="joined-strings") text ("\"" | joined)
join   ::= "\"" ws "+" ws "\""
missing-quote ::= ("" => "\"" cost=0 doubt=3)
cut-quote  ::= (("\\" ("u" hex{0,3})?)? => "\"" cost=0 doubt=1 name="cut-off") &text-ends |
               ("\\u" [Dd] [89ABab] hex{2} ("\\" ("u" hex{0,3})?)? => "\"" cost=0 name="cut-off") &text-ends
# The last closing bracket of the text has its partner in the string.
cut-code   ::= [^\n"]* ("{" [^\n"{}]* "}" | "[" [^\n"\[\]]* "]") ws @end
# Where a string that has no closing quote can end.
unclosed   ::= blank (","? blank "\n" | "," blank (quote | [\[{]) | [\]}] blank ([\n,\]`}] | @end))

quoted-key ::= "\"" (char | " " ("" => "" cost=0 doubt=6) quotation)* ("\"" | ([\u201C\u201D] => "\"" cost=0 doubt=2 name="typographic-quote")) |
               other-string | doubled-string |
               ("\"" in-line* | single-quote [^\x00-\x1F"'\\]*) missing-quote &":" !":/" (&": " | doubtful) |
               missing-quote [^\x00-\x20"',\[\\\]{}] ([^\x00-\x1F",\[\\\]{}] | escape)* "\"" &(ws ":")
cut-key    ::= ("\"" in-line* | other-text) cut-quote

char       ::= [^\x00-\x1F"\\] | escape | unescaped | line-break
in-line    ::= [^\x00-\x1F"\\] | escape | unescaped
line-break ::= ("\n" => "\\n" cost=0 doubt=1 name="unescaped") | ("\r" => "\\r" cost=0 name="unescaped")
unescaped  ::= ("\t" => "\\t" cost=0) | control | ("\\'" => "'" cost=0) | ("\\x" => "\\u00" cost=0 doubt=1) hex{2} |
               ("\\" => "\\\\" cost=0 doubt=2 name="stray-backslash") !(["'/\\bfnrt] | "u" hex{4} | "x" hex{2})
hex        ::= [0-9A-Fa-f]
literal-backslash ::= ("\\" => "\\\\" cost=0 name="stray-backslash")
# Beside a command of TeX that begins no escape, such as \alpha, \frac is one too.
formula    ::= ([^\n"\\] | "\\" [^\n"\\])* "\\" [A-Zac-eg-mo-qsv-z] [a-z]
command    ::= [bfrtu] [a-z] [a-z] | "to" | "ne" [gq] | "nabla"
# In a path or a word with a backslash that begins no escape, no backslash begins one.
path       ::= ([A-Za-z] ":" ([^\n"\\] | "\\" [^\n"\\])* | ([^\n "\\] | "\\" [^\n "\\])*) "\\" ([^\n"'/\\bfnrtu] | "u" hex{0,3} [^0-9A-Fa-f] | "\"" ws [,\]}])

# A quote lies inside a string if what follows could not follow the string. None stands before a colon
# and a value, so a string swallows no member, except in an object that opens and closes within it.
raw-quote   ::= ("\"" => "\\\"" cost=0 doubt=1 name="unescaped-quote") !(ws ":" ws (quote | [\[{] | atom))
quotation   ::= (raw-quote !([\t\n\r ] | [,:\]}] ws (quote | [\[\]{}] | name ":") | [,\]}] [\t\n\r ]) | "(" raw-quote) char* raw-quote !(letter | digit)
lone-quote  ::= raw-quote doubtful doubtful doubtful !string-ends
string-ends ::= ws ([:\]}] | "=>" | "," ws (quote | [\[\]{}] | atom | name ws ":" | comment-start | @end) | @end | "```" ws @end | comment-start) |
                [\t\n\r \u060C\u3001\uFF0C]+ quote | blank "," blank "\n" | blank-line | ws [!#-%*-.;-@\[\\^`{~] ws ([\]}] | "," ws quote | [\t\n\r ] quote)
embedded    ::= "{" ("" => "" name="object-in-string") &(blank "\"" name "\"" blank ":") in-embedded* "}"
in-embedded ::= [^\x00-\x1F"\\{}] | escape | inner-double | "{" ("" => "" name="object-in-string") in-embedded* "}"

other-string ::= other-text-single single-quote | single-quote ([^\x00-\x1F"'\\] | escape | inner-double)* single-quote |
                 other-text-single ("\"" doubtful doubtful doubtful &string-ends) |
                 other-text-typographic (typographic-quote | "\"") | other-text-curly curly-quote |
                 other-text-escaped (escaped-quote | "\"" doubtful) |
                 ("'''" => "\"" cost=0 name="triple-quote") (!"'''" char | inner-double)+ ("'''" => "\"" cost=0 name="triple-quote") |
                 ("\"\"\"" => "\"" cost=0 name="triple-quote") !"\"" (char | !("\"\"\"" [^"]) inner-double)+ ("\"\"\"" => "\"" cost=0 name="triple-quote")
other-text   ::= other-text-single | other-text-typographic | other-text-curly | other-text-escaped
other-text-single      ::= ("u" => "" cost=0 name="single-quote")? single-quote (
                             [^\x00-\x1F"'\\] | escape | unescaped | line-break | inner-double !(ws ":") | "'" doubtful doubtful !string-ends)*
other-text-typographic ::= typographic-quote (
                             [^\x00-\x1F"\\\u201C-\u201E] | escape | unescaped | line-break | raw-quote | [\u201C-\u201E] doubtful !string-ends |
                             [\u201C\u201E] [^\x00-\x1F"\\\u201C-\u201E]+ "\u201D")*
other-text-curly       ::= curly-quote ([^\x00-\x1F"\\`\u00B4\u2018\u2019] | escape | unescaped | line-break | inner-double !(ws ":") | [\u2018\u2019] doubtful !string-ends)*
other-text-escaped     ::= escaped-quote ([^\x00-\x1F"\\] | !("\\\"" | "\\\\" ["\\bfnrtu]) escape | line-break | unescaped | unescaping)*
unescaping   ::= ("\\" => "" cost=0 name="escaped-quote") (!("\\\\" | "\\/") escape | ("\\" => "" cost=0 name="escaped-quote") "\\" ["\\])
doubled-string ::= doubled-quote (char | ("\\"? "\"\"" => "\\\"" cost=0 doubt=1 name="doubled-quote") !string-ends | ("\\\"\"" => "\\\"" cost=0 name="doubled-quote"))* doubled-quote

inner-double      ::= ("\"" => "\\\"" cost=0 name="unescaped-quote")
single-quote      ::= ("'" => "\"" cost=0)
typographic-quote ::= ([\u201C-\u201E] => "\"" cost=0)
curly-quote       ::= ([`\u00B4\u2018\u2019] => "\"" cost=0 name="typographic-quote") !"`"
escaped-quote     ::= ("\\\"" => "\"" cost=0)
doubled-quote     ::= ("\"\"" => "\"" cost=0)

control ::= ("\x00" => "\\u0000" cost=0) | ("\x01" => "\\u0001" cost=0) | ("\x02" => "\\u0002" cost=0) | ("\x03" => "\\u0003" cost=0) |
            ("\x04" => "\\u0004" cost=0) | ("\x05" => "\\u0005" cost=0) | ("\x06" => "\\u0006" cost=0) | ("\x07" => "\\u0007" cost=0) |
            ("\x08" => "\\u0008" cost=0) | ("\x0B" => "\\u000b" cost=0) | ("\x0C" => "\\u000c" cost=0) | ("\x0E" => "\\u000e" cost=0) |
            ("\x0F" => "\\u000f" cost=0) | ("\x10" => "\\u0010" cost=0) | ("\x11" => "\\u0011" cost=0) | ("\x12" => "\\u0012" cost=0) |
            ("\x13" => "\\u0013" cost=0) | ("\x14" => "\\u0014" cost=0) | ("\x15" => "\\u0015" cost=0) | ("\x16" => "\\u0016" cost=0) |
            ("\x17" => "\\u0017" cost=0) | ("\x18" => "\\u0018" cost=0) | ("\x19" => "\\u0019" cost=0) | ("\x1A" => "\\u001a" cost=0) |
            ("\x1B" => "\\u001b" cost=0) | ("\x1C" => "\\u001c" cost=0) | ("\x1D" => "\\u001d" cost=0) | ("\x1E" => "\\u001e" cost=0) |
            ("\x1F" => "\\u001f" cost=0)
)gbnf";

inline constexpr std::array<const char*, 4> lenient_json_readings{
    lenient_json_document, lenient_json_structure, lenient_json_words, lenient_json_strings};

} // namespace nearmatch::detail
