// Tasks on threads whose results must reach the caller's thread in order, as a search's matches do.
#pragma once

#include <nearmatch/core/parallel.hpp>

namespace nearmatch::detail {

/// Has the effect of `produce(k, take, work)` for each k below `count`, in turn.
///
/// On threads, results wait in lists that share a quarter of the free memory. A task that passes
/// its share of that, or of the rest, is run again on the caller's thread when its turn has come.
/// Then it needs no list.
template <class Item>
void run_in_order(
    std::size_t count, workspace& work,
    const callback<void, std::size_t, const callback<void, const Item&>&, workspace&>& produce,
    const callback<void, const Item&>& take) {
    if (count <= 1 || work.settings().threads <= 1) {
        return run_tasks(count, work,
                         [&](std::size_t k, workspace& own) { produce(k, take, own); });
    }
    struct waiting {
        heap_vector<Item> items;
        bool complete = false;
    };
    const std::size_t kept = work.available() / 4;
    // While a list grows, it takes three times the room of its items.
    const std::size_t most = kept / count / (3 * sizeof(Item));
    heap_vector<waiting> lists(count);
    const auto collect = [&](std::size_t k, workspace& own) {
        heap_vector<Item>& items = lists[k].items;
        try {
            produce(
                k,
                [&](const Item& next) {
                    items.size() < most
                        ? items.push_back(next)
                        : throw limit_error("a task's results pass their share of the memory");
                },
                own);
            lists[k].complete = true;
        } catch (const limit_error&) {
            heap_vector<Item>().swap(items);
        }
    };
    run_tasks(count, work, collect, kept);
    const stage_frame whole(work);
    for (std::size_t k = 0; k < count; ++k) {
        if (lists[k].complete) {
            std::for_each(lists[k].items.begin(), lists[k].items.end(), take);
        } else {
            work.begin_stage(k, k + 1, count);
            const stage_frame task(work);
            produce(k, take, work);
        }
    }
}

} // namespace nearmatch::detail
