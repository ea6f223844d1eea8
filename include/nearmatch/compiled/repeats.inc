// What the compiled form holds ready for tandem repeats; see core/config.hpp.
namespace nearmatch::detail {

NEARMATCH_INSTANCE std::vector<tandem_repeat> repeats_of<>(code_view, const repeat_options&,
                                                           workspace&);

NEARMATCH_INSTANCE heap_vector<coded_locus> loci_of<>(code_view, const locus_options&, workspace&);

} // namespace nearmatch::detail
#undef NEARMATCH_INSTANCE
