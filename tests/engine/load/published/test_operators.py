from engine.load.published.operators import crossed, double_bridge


def test_zhou_s_operators_as_in_the_paper():
    assert double_bridge([3, 5, 4, 2, 1], (1, 2, 3, 4)) == [3, 2, 4, 5, 1]
    assert crossed([3, 5, 4, 2, 1], [1, 2, 3, 4, 5], 1, 3) == [1, 5, 4, 2, 3]
