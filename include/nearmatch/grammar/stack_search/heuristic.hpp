// The A* heuristic: a lower bound on the rest of a text's cost, by offset, state and stack class.
//
// The columns of `heuristic_kernel` differ by constants wherever the text repeats itself, so each
// is kept once, and the step from it over a kind of symbol is remembered: a lazy automaton that
// reads the text backwards. When the columns fill their room they are dropped but for the last,
// from which that stretch is worked out again when it is needed.
#pragma once

#include <nearmatch/grammar/compile/stack_machine.hpp>
#include <nearmatch/grammar/compile/strong_components.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/grammar/stack_search/heuristic_kernel.hpp>
#include <nearmatch/grammar/stack_search/heuristic_prices.hpp>
#include <nearmatch/grammar/stack_search/stack_pool.hpp>
#include <nearmatch/simd/dispatch.hpp>

namespace nearmatch::detail {

template <class = lazy>
struct heuristic_graph {
    heuristic_graph(const stack_machine& machine, const stack_pool<>& stacks,
                    const heuristic_prices<>& prices) {
        using kind = heuristic_edge::kind;
        const auto exit_of = [&](state_id q) {
            return static_cast<std::uint32_t>(machine.states.size() + machine.states[q].box);
        };
        heap_vector<heap_vector<heuristic_edge>> from(machine.states.size() + machine.boxes);
        adjacency needs(from.size());
        const auto add = [&](std::uint32_t source, heuristic_edge edge) {
            const auto same = [&](const heuristic_edge& other) {
                return other.how == edge.how && other.to == edge.to;
            };
            if (edge.how != kind::pop ||
                std::none_of(from[source].begin(), from[source].end(), same)) {
                from[source].push_back(edge);
                needs[edge.to].push_back(source);
            }
        };
        for (state_id q = 0; q < machine.states.size(); ++q) {
            if (machine.states[q].final) {
                add(exit_of(q), {kind::same, q, 0, nullptr});
            }
            for (const rule_arc each : machine.states[q].arcs) {
                add(each.to, {kind::terminal, q, each.label, nullptr});
            }
            for (const rule_arc each : machine.states[q].markers) {
                add(each.to, {kind::same, q, 0, nullptr, prices.markers[each.label]});
            }
            for (const auto [to, back] : machine.states[q].calls) {
                if (back == no_state) {
                    add(to, {kind::same, q, 0, nullptr});
                    add(exit_of(q), {kind::same, exit_of(to), 0, nullptr});
                } else {
                    add(to, {kind::push, q, 0, stacks.pushed(back)});
                    add(back, {kind::pop, exit_of(to), 0, stacks.pushed(back)});
                }
            }
        }
        for (const heap_vector<heuristic_edge>& each : from) {
            edges.append(each);
            first_edge.push_back(static_cast<std::uint32_t>(edges.size()));
        }
        for (const heap_vector<std::uint32_t>& group : strong_components(needs)) {
            order.append(group);
        }
    }

    heap_vector<heuristic_edge> edges;
    heap_vector<std::uint32_t> first_edge{0};
    heap_vector<std::uint32_t> order;
};

template <class = lazy>
class heuristic {
public:
    /// The estimate is `base + cells[(layer * nodes + state) * classes + stack_class] / scale`.
    struct column {
        const std::int16_t* cells;
        double base;
    };

    /// The heuristic is valid until `stack_pool::refine_classes` changes the classes.
    heuristic(const stack_machine& machine, const stack_pool<>& stacks,
              const heuristic_prices<>& prices, double ceiling, const coded_text& text,
              workspace& work)
        : graph_(machine, stacks, prices), prices_(&prices), text_(&text), work_(&work),
          changed_(graph_.order.size(), &work),
          kernel_{graph_.order.size(),      stacks.classes(),        machine.terminals.size(),
                  machine.states.size(),    graph_.edges.data(),     graph_.first_edge.data(),
                  graph_.order.data(),      changed_.data(),         prices.layered,
                  prices.insertions.size(), prices.deletions.size(), prices.opens.data(),
                  prices.deleted.data(),    prices.floor_of(ceiling)},
          size_(kernel_.column_size()),
          room_(std::max<std::size_t>(
              std::min<std::size_t>(work.settings().memory_limit / 8, std::size_t{64} << 20U) /
                  (2 * size_),
              16)),
          columns_(&work), numbers_(&work), steps_(&work), ids_(&work), bases_(&work),
          stretch_ends_(&work), checkpoints_(&work) {}

    [[nodiscard]] std::size_t layer_size() const { return kernel_.layer_size(); }
    [[nodiscard]] std::uint64_t cells_made() const { return cells_made_; }

    /// Reads the part backwards, and returns the estimate for all of it.
    double measure(const text_part& part) {
        part_ = part;
        ids_.resize(part.to - part.from + 1);
        bases_.resize(ids_.size());
        stretch_ends_.clear();
        checkpoints_.clear();
        std::uint32_t id = last_column();
        double base = 0;
        auto least = infinity<double>();
        begin_stretch(part.to, id);
        for (std::size_t j = part.to;; --j) {
            if (used_ >= room_) {
                begin_stretch(j, id);
                id = restart(stretch_ends_.size() - 1);
            }
            ids_[j - part.from] = id;
            bases_[j - part.from] = base;
            if (part.free_begin || j == part.from) {
                least = std::min(least, base + columns_[id][0] / prices_->scale);
            }
            if (j == part.from) {
                break;
            }
            const std::uint32_t kind = prices_->kind_of_row[text_->rows[j - 1]];
            const step taken = step_from(id, kind, part.to - j);
            id = taken.to;
            base += prices_->kinds[kind].shift + taken.rise;
        }
        live_from_ = part.from;
        live_to_ = stretch_ends_.back();
        return least;
    }

    /// The column of offset j, which is valid until the next call.
    column at(std::size_t j) {
        if (j < live_from_ || j > live_to_) {
            load_stretch(j);
        }
        return {columns_[ids_[j - part_.from]].data(), bases_[j - part_.from]};
    }

private:
    static constexpr std::uint32_t unknown = 0xFFFFFFFF;

    struct step {
        std::uint32_t to = unknown;
        double rise = 0;
    };

    /// The memory in which the next column is computed.
    std::int16_t* spare() {
        if (used_ == columns_.size()) {
            columns_.emplace_back(size_, *work_);
        }
        return columns_[used_].data();
    }

    /// Returns the number of the column that is equal to the spare one.
    std::uint32_t keep_spare() {
        const std::int16_t* const cells = spare();
        std::array<std::uint64_t, 4> sums{};
        for (std::size_t k = 0; k < size_; k += 16) {
            NEARMATCH_UNROLL
            for (std::size_t part = 0; part < 4; ++part) {
                sums[part] =
                    std::rotl(sums[part] * 9, 7) + load_word<std::uint64_t>(cells + k + 4 * part);
            }
        }
        // A column whose hash another has taken tries the next.
        for (std::uint64_t hash = ((sums[0] * 31 + sums[1]) * 31 + sums[2]) * 31 + sums[3];;
             ++hash) {
            const auto [number, added] = numbers_.add(hash, used_);
            if (added) {
                break;
            }
            if (std::equal(cells, cells + size_, columns_[number].data())) {
                return number;
            }
        }
        steps_.resize(steps_.size() + prices_->kinds.size());
        return used_++;
    }

    std::uint32_t compute_column(const std::int16_t* next, const std::int16_t* prices,
                                 std::int16_t ending) {
        kernel_.next = next;
        kernel_.prices = prices;
        kernel_.ending = ending;
        kernel_.out = spare();
        simd::dispatch(simd::vector_bytes(work_->settings()), kernel_);
        cells_made_ += size_;
        return keep_spare();
    }

    std::uint32_t last_column() {
        if (last_ == unknown) {
            const scratch_vector<std::int16_t> nothing(
                std::max(size_, kernel_.terminals + kernel_.insertion_lines), heuristic_cap, work_);
            last_ = compute_column(nothing.data(), nothing.data(), 0);
        }
        return last_;
    }

    step step_from(std::uint32_t id, std::uint32_t kind, std::size_t done) {
        const std::size_t place = id * prices_->kinds.size() + kind;
        if (steps_[place].to == unknown) {
            const heuristic_prices<>::symbol_kind& symbol = prices_->kinds[kind];
            const int ending = part_.free_end
                                   ? columns_[id][size_ - 1] + prices_->floor_of(-symbol.shift)
                                   : heuristic_cap;
            const std::uint32_t to =
                compute_column(columns_[id].data(), symbol.prices.data(),
                               static_cast<std::int16_t>(std::min<int>(ending, heuristic_cap)));
            steps_[place] = {to, kernel_.least / prices_->scale};
            work_->report(size_, done, part_.to - part_.from);
        }
        return steps_[place];
    }

    void begin_stretch(std::size_t end, std::uint32_t id) {
        stretch_ends_.push_back(end);
        checkpoints_.append(span(columns_[id].data(), size_));
    }

    /// Forgets all columns but the one at the end of this stretch.
    std::uint32_t restart(std::size_t stretch) {
        used_ = 0;
        last_ = unknown;
        numbers_.clear();
        steps_.clear();
        std::copy_n(checkpoints_.data() + stretch * size_, size_, spare());
        return keep_spare();
    }

    void load_stretch(std::size_t offset) {
        const auto after =
            std::partition_point(stretch_ends_.begin(), stretch_ends_.end(),
                                 [offset](std::size_t end) { return end >= offset; });
        live_from_ = after == stretch_ends_.end() ? part_.from : *after + 1;
        live_to_ = *(after - 1);
        std::uint32_t id = restart(static_cast<std::size_t>(after - stretch_ends_.begin()) - 1);
        for (std::size_t j = live_to_; j > live_from_; --j) {
            ids_[j - part_.from] = id;
            id = step_from(id, prices_->kind_of_row[text_->rows[j - 1]], offset - part_.from).to;
        }
        ids_[live_from_ - part_.from] = id;
    }

    heuristic_graph<> graph_;
    const heuristic_prices<>* prices_;
    const coded_text* text_;
    workspace* work_;
    scratch_vector<std::uint8_t> changed_;
    heuristic_kernel kernel_;
    /// The cells of one column.
    std::size_t size_;
    /// The most columns that are kept at a time.
    std::size_t room_;

    scratch_vector<scratch_array<std::int16_t>> columns_;
    std::uint32_t used_ = 0;
    std::uint32_t last_ = unknown;
    hash_map<std::uint64_t, std::uint32_t> numbers_;
    /// The transitions of the lazy automaton, by column and kind of symbol.
    scratch_vector<step> steps_;
    std::uint64_t cells_made_ = 0;

    text_part part_{0, 0};
    /// Each offset's column and base. `ids_` is valid only from `live_from_` to `live_to_`.
    scratch_vector<std::uint32_t> ids_;
    scratch_vector<double> bases_;
    std::size_t live_from_ = 0;
    std::size_t live_to_ = 0;
    /// The ends of the stretches from right to left, each with its column in `checkpoints_`.
    scratch_vector<std::size_t> stretch_ends_;
    scratch_vector<std::int16_t> checkpoints_;
};

} // namespace nearmatch::detail
