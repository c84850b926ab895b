from playwright.sync_api import expect

from lc_explorer.graph import families


def test_cbc_proves_the_first_example_and_its_program_downloads(visitor):
    visitor.open("exact").sees("Expect a proof within seconds")
    visitor.press("Solve")
    visitor.sees("Best so far: 46 → 23 edges. Proven minimum.")
    visitor.sees("54 integer")
    expect(visitor.button("Replay")).to_be_visible()
    assert len(visitor.settle().drawn("best")[1]) == 23
    visitor.page.get_by_text("Log of stabilizer-ilp").click()
    visitor.sees("Root LP relaxation")
    visitor.press("ILP file")
    assert b"\nSubject To\n" in visitor.download("Download LP")


def test_a_solve_outlasts_a_reload_and_stops_with_a_bound(visitor):
    visitor.open("exact", families.erdos_renyi(16, 0.5, seed=1))
    visitor.choose("Method", "edm-sailp")
    visitor.sees("but no proof. branch-and-bound suits this graph better")
    visitor.press("Solve")
    visitor.sees("CBC: 952 variables")
    visitor.page.reload()
    visitor.sees("CBC: 952 variables")
    visitor.press("Stop")
    visitor.sees("Stopped early")
    visitor.sees("the minimum is at least")
    expect(visitor.main).not_to_contain_text("Proven")


def test_a_graph_that_is_too_large_is_told_so_before_any_solve(visitor):
    visitor.open("exact", families.ring(70)).sees("this one has 70; use anneal")
    expect(visitor.button("Solve")).to_be_disabled()
