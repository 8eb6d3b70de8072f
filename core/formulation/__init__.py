"""The definition of what Greensource computes, in plain python-mip. Start at `build.py`.

Numbers in brackets are the equations of Mirzaee, Samarghandi and Willoughby (arXiv 2208.02926), and
docs/paper.md says where we depart from them.

    build.py        the table of contents
    variables.py    x, r, b, q, α, β and δ
    per_unit.py     the coefficients of x in (15), (16) and (26)
    totals.py       their sums over the orders
    constraints.py  (23)–(33)
    terms.py        minimum orders, discounts, packs and the other terms of real quotes
    rewards.py      rebates, and the border charge's threshold
    objectives.py   (15)–(22)
    two_steps.py    (43)
    big_m.py        the most that an order can be
    minimiser.py    calling the solver
    decisions.py    reading its answer
    lp_file.py      the model for another solver

`core.solver` is the fast equivalent. The two share the validated `Problem`, its yardsticks and the scope of
each rule and rebate. Each works out its own unit costs and rows, and property tests hold them together.
"""
