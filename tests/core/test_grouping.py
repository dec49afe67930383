from projection_lab.core.grouping import Group, grouped


def are_near(first, second):
    return abs(first - second) <= 2


def test_members_need_the_same_key_and_the_lowest_precedence_leads():
    groups = grouped([4, 5, 6, 2, 20], lambda number: number % 2, are_near, lambda number: (-number,))
    assert groups == [Group(6, [4, 2]), Group(20, []), Group(5, [])]


def test_likeness_is_to_the_first_member_so_that_groups_do_not_chain():
    groups = grouped([0, 2, 4, 6], lambda _: None, are_near, lambda _: ())
    assert groups == [Group(0, [2]), Group(4, [6])]
