"""Cold builds that leave the caches full for other tests."""

from mechwright.runtime.cache import _Cache


def use_empty_caches(monkeypatch):
    """Every cached function starts with an empty cache, and gets its own back when the test ends."""
    recall = _Cache.result

    def afresh(cache, key, arguments, named):
        if cache not in stand_ins:
            stand_ins[cache] = _Cache(
                cache._function, capacity=cache._entries.maxsize, weigh=cache._weigh, shared=cache._shared
            )
        return recall(stand_ins[cache], key, arguments, named)

    stand_ins = {}
    monkeypatch.setattr(_Cache, "result", afresh)
