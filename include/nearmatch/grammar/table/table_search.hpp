// The grammar engine for a whole text with few errors, which takes a few look-ups for each symbol.
//
// A pass reads the text with a `stack_table`, from a start that has some allowance. It finds every
// repair within that, so its answer is exact, ties included. The first pass has no allowance, and
// the next that of one or two of the cheapest errors.
//
// The sets of labels grow quickly with the allowance, so further errors must not add to it. The
// text is therefore cut into k stretches, none of which any path can read without paying at least
// the cheapest price c. A repair that costs k c + s has then spent at most i c + s by the end of
// the i-th stretch. So a pass begins with c + s, and gets c more at each cut. Only the slack s has
// to be raised until a repair is found, and it stays small while each error shows near its place.
//
// The cuts come from relaxed labels, which stand for all that any repair could have led to. If none
// of those is left at some offset, there is no repair at any cost.
#pragma once

#include <nearmatch/grammar/input/grammar_problem.hpp>
#include <nearmatch/grammar/input/text_kinds.hpp>
#include <nearmatch/grammar/table/best_repair.hpp>
#include <nearmatch/grammar/table/borrowed_table.hpp>

namespace nearmatch::detail {

struct table_answer {
    /// The cost is empty if the text has no repair within the limit.
    std::optional<std::int64_t> cost;
    scratch_vector<repair_step> steps;
    /// Whether the repaired text is known to be a member of the grammar without its mistakes.
    bool checked = true;
    /// Without a cost, this may be the offset where the text is beyond repair.
    std::optional<std::size_t> breaks_at = {};
};

template <class = lazy>
class table_search {
public:
    /// The grammar without its mistakes must have a machine.
    table_search(const grammar_problem& problem, const repair_prices& prices, workspace& work)
        : problem_(&problem), prices_(&prices), work_(&work), size_(problem.text->size()),
          strict_kinds_(
              kinds_of_rows(problem.strict->alphabet(work.settings()), *problem.text, work)),
          checkpoints_(&work) {}

    /// `within(cost)` tells whether a cost is within the caller's limit. Returns nothing if the
    /// errors are too many for the tables.
    std::optional<table_answer> solve(const callback<bool, std::int64_t>& within, bool with_steps) {
        table_answer answer{std::nullopt, scratch_vector<repair_step>(work_)};
        within_ = &within;
        bool settled = !within(0);
        bool full = false;
        const auto search = [&](stack_table<>& table) {
            table_ = &table;
            if (!taken_) {
                taken_.emplace(text_kinds(problem_->form->alphabet(work_->settings()),
                                          *problem_->text, *work_));
            }
            settled = full ? pay_at_break(answer) : find_cost(answer);
            if (answer.cost && with_steps) {
                answer.steps =
                    best_repair<>(table, *problem_->text, taken_->data(), *work_).steps();
            }
        };
        const bool mistakes = problem_->form != problem_->strict;
        const auto check = [&](stack_table<>& strict) {
            check_text(strict);
            settled = viable_ > size_;
            answer.cost = settled ? std::optional(0) : std::nullopt;
            if (settled || !prices_->complete || !problem_->form->machine(work_->settings())) {
                return;
            }
            if (!mistakes) {
                search(strict);
                return;
            }
            full = !with_table_of(*problem_->form, *prices_, size_, *work_, search);
            settled =
                (!full || (problem_->form->network().readings &&
                           with_table_of(*problem_->form, *prices_, size_, *work_, search))) &&
                settled;
            answer.checked = settled && answer.cost && with_steps && yields_member(strict, answer);
        };
        const repair_prices no_edits;
        const bool fits =
            settled ||
            with_table_of(*problem_->strict, mistakes ? no_edits : *prices_, size_, *work_, check);
        return fits && settled ? std::optional(std::move(answer)) : std::nullopt;
    }

private:
    using state = stack_table<>::state;
    using transition = stack_table<>::transition;
    static constexpr std::size_t checkpoint_step = 512;
    static constexpr std::size_t report_step = 65536;

    std::size_t read_strictly(stack_table<>& table, state& now, std::size_t from, std::size_t to) {
        const std::uint32_t* const rows = problem_->text->rows.data();
        const kind_id* const kinds = strict_kinds_.data();
        return table.read(
            now, from, to, [=](std::size_t at) { return kinds[rows[at]]; },
            [](std::size_t, state) {});
    }

    /// Reads the text without any mistake or edit, and sets `viable_`.
    void check_text(stack_table<>& table) {
        state now = table.start(0);
        checkpoints_.clear();
        viable_ = 0;
        for (std::size_t stop = 0; viable_ == stop && stop < size_;) {
            checkpoints_.push_back(now);
            stop = std::min(stop + checkpoint_step, size_);
            viable_ = read_strictly(table, now, viable_, stop);
            work_->report(2 * checkpoint_step, viable_, size_);
        }
        if (viable_ == size_ && table.after(now, kind_of(text_mark::end)) != table.dead()) {
            ++viable_;
        }
    }

    /// Whether the steps turn the text into a member of the grammar without its mistakes.
    bool yields_member(stack_table<>& table, const table_answer& answer) {
        const grammar_alphabet& alphabet = problem_->strict->alphabet(work_->settings());
        state now = table.start(0);
        std::size_t at = 0;
        if (!answer.steps.empty() && !checkpoints_.empty()) {
            const std::size_t k =
                std::min(answer.steps[0].offset / checkpoint_step, checkpoints_.size() - 1);
            now = checkpoints_[k];
            at = k * checkpoint_step;
        }
        for (const repair_step& step : answer.steps) {
            if (read_strictly(table, now, at, step.offset) < step.offset) {
                return false;
            }
            at = step.offset + (step.kind == operation::deletion ? 0 : 1);
            for (const char32_t symbol :
                 step.kind == operation::insertion ? std::u32string_view()
                 : step.of_mistake ? problem_->form->network().mistakes[step.member].symbols
                                   : std::u32string_view(&step.member, 1)) {
                now = table.after(now, alphabet(symbol));
            }
        }
        return read_strictly(table, now, at, size_) == size_ &&
               table.after(now, kind_of(text_mark::end)) != table.dead();
    }

    /// Reads a stretch of the text by `stack_table::read`. The end of the text counts as its last
    /// symbol.
    template <class Note>
    std::size_t read(state& now, std::size_t from, std::size_t to, Note note) {
        const transition* const taken = taken_->data();
        const kind_id bits = table_->kind_bits();
        for (std::size_t stop = from; from == stop && stop < to;) {
            stop = std::min(stop + report_step, to);
            from = table_->read(
                now, from, stop, [=](std::size_t at) { return taken[at] & bits; }, note);
            work_->report(2 * report_step, from, size_);
        }
        return from;
    }

    std::size_t read_and_note(state& now, std::size_t from, std::size_t to) {
        transition* const taken = taken_->data();
        return read(now, from, to, [=](std::size_t at, transition over) { taken[at] = over; });
    }

    /// Returns the least cost, if it is at most the allowance plus what the cuts add.
    std::optional<std::int64_t> pass(std::int32_t allowance, span<const std::size_t> cuts = {}) {
        state now = table_->start(allowance);
        std::size_t at = 0;
        for (const std::size_t cut : cuts) {
            if (read_and_note(now, std::exchange(at, cut), cut) < cut) {
                return std::nullopt;
            }
            now = table_->raised(now, prices_->cheapest);
        }
        if (read_and_note(now, at, size_ + 1) <= size_) {
            return std::nullopt;
        }
        return prices_->grain * (static_cast<std::int64_t>(cuts.size()) * prices_->cheapest +
                                 allowance - table_->labels(now)[0].allowance);
    }

    /// The ends of all stretches but the last. `taken_` must hold the relaxed transitions.
    scratch_vector<std::size_t> find_cuts() {
        scratch_vector<std::size_t> cuts(work_);
        state now = table_->start(0);
        for (std::size_t at = 0;
             (at = read(now, at, size_ + 1, [](std::size_t, state) {})) <= size_;) {
            cuts.push_back(++at);
            now = at <= size_ ? table_->unrelaxed((*taken_)[at] & ~table_->kind_bits()) : now;
        }
        cuts.resize(excess(cuts.size(), 1));
        return cuts;
    }

    /// Sets the answer from a pass. Returns whether a greater allowance could not change it.
    bool settles(std::int32_t allowance, span<const std::size_t> cuts, table_answer& answer) {
        const std::int64_t most =
            static_cast<std::int64_t>(cuts.size()) * prices_->cheapest + allowance;
        const std::optional<std::int64_t> cost = pass(allowance, cuts);
        answer.cost = cost && (*within_)(*cost) ? cost : std::nullopt;
        return cost || !(*within_)(prices_->grain * (most + 1));
    }

    /// Deep nesting has too many single errors for a table. This tries only those at the first
    /// break. No repair costs less than one of them, but one elsewhere might have won the tie.
    bool pay_at_break(table_answer& answer) {
        state now = table_->start(0);
        const std::size_t end = read_and_note(now, 0, size_ + 1);
        settles(0, span(&end, end <= size_ ? 1 : 0), answer);
        return answer.cost.has_value();
    }

    /// Returns false if the slack grows too large.
    bool find_cost(table_answer& answer) {
        const std::int32_t c = prices_->cheapest;
        const bool pays = c < repair_prices::never && (*within_)(prices_->grain * c);
        const table_errors errors = plan_table_errors(problem_->form->network().readings);
        const std::int32_t uncut = pays ? errors.without_cuts : 0;
        // A pass without allowance is in vain if no mistake is free, or the text breaks at its end.
        const bool may_be_free = problem_->form != problem_->strict && viable_ < size_;
        for (std::int32_t k = pays && !may_be_free ? 1 : 0; k <= uncut; ++k) {
            if (settles(k * c, {}, answer)) {
                return true;
            }
        }
        state relaxed = table_->start(0, true);
        if (const std::size_t end = read_and_note(relaxed, 0, size_ + 1); end <= size_ || !pays) {
            answer.breaks_at = end < size_ ? end : std::min(viable_, size_);
            return true;
        }
        const scratch_vector<std::size_t> cuts = find_cuts();
        const auto stretches = static_cast<std::int64_t>(cuts.size()) + 1;
        for (std::int32_t k = 1; k <= errors.in_a_stretch; ++k) {
            if (!(*within_)(prices_->grain * stretches * c) ||
                (stretches + k - 1 > uncut && settles(k * c, cuts, answer))) {
                return true;
            }
        }
        return false;
    }

    const grammar_problem* problem_;
    const repair_prices* prices_;
    workspace* work_;
    std::size_t size_;
    const callback<bool, std::int64_t>* within_ = nullptr;

    /// By row of the text, its kind in the grammar without its mistakes.
    scratch_vector<kind_id> strict_kinds_;
    /// How many symbols that grammar can read, the end of the text included.
    std::size_t viable_ = 0;
    /// The state of the table before every `checkpoint_step`-th symbol.
    scratch_vector<state> checkpoints_;

    stack_table<>* table_ = nullptr;
    /// For each symbol, the transition that the last pass took over it. Before the first pass, an
    /// entry is just the symbol's kind.
    slot<scratch_array<transition>> taken_;
};

} // namespace nearmatch::detail
