// The engines for pairs of languages, which NEARMATCH_COMPILED declares `extern`.
#include <nearmatch/languages.hpp>

namespace nearmatch::detail {

template language_side side_of<>(const compiled_pattern&);
template language_side side_of<>(const compiled_grammar&);
template struct language_engines<double>;
template struct language_engines<wide_number>;

} // namespace nearmatch::detail
