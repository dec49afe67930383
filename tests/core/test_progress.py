from projection_lab.core.progress import stage


def test_stages_nest():
    reported = []
    second_half_of_the_end = stage(stage(reported.append, 0.5, 1), 0.5, 1)
    for fraction in (0, 0.5, 1):
        second_half_of_the_end(fraction)
    assert reported == [0.75, 0.875, 1]
