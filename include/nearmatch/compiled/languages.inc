// What the compiled form holds ready for pairs of languages; see core/config.hpp.
namespace nearmatch::detail {

NEARMATCH_INSTANCE language_side side_of<>(const compiled_pattern&, const options&);
NEARMATCH_INSTANCE language_side side_of<>(const compiled_grammar&, const options&);
NEARMATCH_INSTANCE struct language_engines<double>;
NEARMATCH_INSTANCE struct language_engines<wide_number>;

} // namespace nearmatch::detail
#undef NEARMATCH_INSTANCE
