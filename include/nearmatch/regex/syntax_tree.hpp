// A parsed expression. Each node knows how large it is once its repeats are written out, so that
// one beyond the limit is refused before anything is expanded.
#pragma once

#include <nearmatch/automata/compile/graph.hpp>

namespace nearmatch::detail {

inline constexpr std::size_t default_size_limit = 1'000'000;
inline constexpr std::size_t nesting_limit = 1000;

struct repeat_count {
    static constexpr std::size_t endless = std::numeric_limits<std::size_t>::max();

    std::size_t least = 0;
    std::size_t most = endless;
    bool lazy = false;
};

template <class = lazy>
class syntax_tree {
public:
    using node_id = std::size_t;
    enum class form : std::uint8_t { symbol, assertion, sequence, choice, repeat, group };

    struct node {
        form kind;
        /// The class, the contexts or the group.
        std::uint32_t label = 0;
        heap_vector<node_id> parts = {};
        repeat_count count = {};
        std::uint64_t size = 1;
        std::size_t height = 0;
    };

    explicit syntax_tree(std::size_t size_limit)
        : size_limit_(std::min<std::size_t>(size_limit, 1U << 28U)) {}

    const node& operator[](node_id id) const { return nodes_[id]; }
    [[nodiscard]] node_id root() const { return nodes_.size() - 1; }

    /// Adds a node for one symbol of the class. An empty class matches nothing.
    node_id symbol(const symbol_class& members) {
        if (members.members.empty()) {
            return add({form::choice});
        }
        const std::size_t known = classes.all().size();
        const std::uint32_t label = classes.add(members);
        class_ranges_ += label == known ? ranges_of(members.members).size() : 0;
        check_size(class_ranges_ / 4);
        return add({form::symbol, label});
    }

    node_id assertion(contexts holds) { return add({form::assertion, holds}); }

    node_id sequence(heap_vector<node_id> parts) {
        return parts.size() == 1 ? parts[0] : add({form::sequence, 0, std::move(parts)});
    }

    node_id choice(heap_vector<node_id> parts) {
        return parts.size() == 1 ? parts[0] : add({form::choice, 0, std::move(parts)});
    }

    node_id repeat(node_id part, repeat_count count) {
        return add({form::repeat, 0, {part}, count});
    }
    node_id group(node_id part, std::uint32_t number) { return add({form::group, number, {part}}); }

    [[noreturn]] static void refuse_nesting() {
        throw limit_error(join_text("the pattern is nested more than ", nesting_limit,
                                    " deep, which is the limit"));
    }

    class_list classes;
    std::vector<std::string> group_names;

private:
    void check_size(std::uint64_t size) const {
        if (size > size_limit_) {
            throw limit_error(
                join_text("the pattern is too large: written out, it passes the size limit of ",
                          size_limit_));
        }
    }

    node_id add(node fresh) {
        const bool takes_states = fresh.kind == form::choice || fresh.kind == form::group;
        fresh.size = fresh.parts.empty() || takes_states ? 1 : 0;
        for (const node_id part : fresh.parts) {
            fresh.size += nodes_[part].size;
            fresh.height = std::max(fresh.height, nodes_[part].height + 1);
        }
        if (fresh.kind == form::repeat) {
            const std::size_t least = fresh.count.least;
            const std::size_t most = fresh.count.most;
            fresh.size *= std::max<std::size_t>(most == repeat_count::endless ? least : most, 1);
            fresh.size += least == most && most > 1 ? 0 : 1;
        }
        check_size(std::max<std::uint64_t>(fresh.size, nodes_.size() / 4));
        // One level of nesting is at most a repeat of a group of a choice of sequences.
        if (fresh.height > 4 * (nesting_limit + 1)) {
            refuse_nesting();
        }
        nodes_.push_back(std::move(fresh));
        return root();
    }

    heap_vector<node> nodes_;
    std::size_t size_limit_;
    std::size_t class_ranges_ = 0;
};

} // namespace nearmatch::detail
