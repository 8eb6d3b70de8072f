from core.projects.cache import Cache, Slot


def test_a_value_is_made_again_only_for_other_inputs_and_the_old_one_is_ended():
    ended = []
    cache, slot = Cache(), Slot("study", ended.append)
    assert [cache.get(slot, inputs, lambda made=made: made) for made, inputs in enumerate("aab")] == [0, 0, 2]
    assert (cache.find(slot, "a"), ended) == (None, [0])
    cache.clear()
    assert (cache.find(slot, "b"), ended) == (None, [0, 2])
