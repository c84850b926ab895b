from lc_explorer.figures.bounds import bounds_figure
from lc_explorer.graph import families
from lc_explorer.solvers.result import Milestone, Result
from lc_explorer.solvers.settings import Settings


def _result(method, bound):
    return Result(
        source=families.complete(4),
        sequence=(0,),
        lower_bound=bound,
        settings=Settings(method=method),
        milestones=(Milestone(0, 6, 1), Milestone(2.5, 3, bound)),
    )


def test_each_run_has_its_two_lines_and_only_a_proof_has_a_star():
    figure = bounds_figure([_result("edm-ilp", 2), _result("stabilizer-ilp", 3)])
    assert {trace.name: trace.y for trace in figure.data} == {
        "edm-ilp": (6, 3),
        "edm-ilp, lower bound": (1, 2),
        "stabilizer-ilp": (6, 3),
        "stabilizer-ilp, lower bound": (1, 3),
        "stabilizer-ilp, proven": (3,),
    }


def test_the_start_has_a_place_on_the_logarithmic_axis():
    assert min(bounds_figure([_result("edm-ilp", 2)]).data[0].x) > 0
