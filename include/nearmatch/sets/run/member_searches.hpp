// Searches for single patterns of a set: in the places that its filters have found, or in all of
// the text. A pattern that is searched for often keeps its tables.
#pragma once

#include <nearmatch/core/occurrences.hpp>
#include <nearmatch/sets/pattern_set.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch::detail {

template <class Pattern, class Element, class Costs>
class member_searches {
public:
    using single = prepared_for<const Pattern, Element, Costs>;
    using terms = typename single::terms;
    using cost = typename terms::cost;

    /// With `filtered`, the set's filters have served the engine that the options force.
    member_searches(const compiled_set<Pattern>& set, const terms& call, bool lasting,
                    bool filtered, workspace& work)
        : set_(&set), call_(&call), lasting_(lasting), work_(&work), in_text_(work.settings()),
          kept_(&work) {
        // Their memory comes from the workspace, and so counts there.
        in_text_.scratch = nullptr;
        in_text_.engine = filtered ? engine::automatic : in_text_.engine;
        in_place_ = in_text_;
        in_place_.by_line = false;
        in_place_.threads = 1;
    }

    /// Searches a text, or with `in_place` a part of one line.
    void run(std::size_t pattern, span<const Element> text, bool in_place, search_goal goal,
             const match_sink<cost>& report) {
        if (!set_planner::keeps_member_tables(work_->settings().memory_limit, work_->available())) {
            kept_.clear();
        }
        entry& known = kept_[8 * std::uint64_t{pattern} + 2 * static_cast<std::uint64_t>(goal) +
                             (in_place ? 1 : 0)];
        const auto make = [&](bool lasting) {
            return make_metered<member_search>(*work_, *this, pattern,
                                               in_place ? in_place_ : in_text_,
                                               search_request{goal, lasting});
        };
        if (!known.kept && (lasting_ || set_planner::is_frequent(++known.searches))) {
            known.kept = make(true);
        }
        const owner<member_search> once = known.kept ? owner<member_search>() : make(false);
        member_search& own = once ? *once : *known.kept;
        own.search.advance(text, 0, true, report);
        work_->report(once ? own.work.unreported() : 0, 1, 1);
    }

private:
    struct member_search : metered {
        member_search(const member_searches& all, std::size_t pattern, const options& settings,
                      search_request request)
            : work(settings, all.work_), ready(engine_form(all.set_->patterns[pattern]),
                                               {all.call_->bound, all.call_->costs, &settings}),
              search(ready, request, work) {}

        workspace work;
        single ready;
        typename single::search search;
    };

    struct entry {
        std::size_t searches = 0;
        owner<member_search> kept;
    };

    const compiled_set<Pattern>* set_;
    const terms* call_;
    bool lasting_;
    workspace* work_;
    options in_text_;
    options in_place_;
    /// By pattern, goal and kind of place.
    hash_map<std::uint64_t, entry> kept_;
};

} // namespace nearmatch::detail
