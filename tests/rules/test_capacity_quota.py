import csv
from datetime import datetime, timedelta

import pytest
from support import by_key, cli, copy_of, edit, refusal, table

import chargebook

RULES = "fpp/capacity-quota"
FACTOR = 0.79 * sum(1.1**-n for n in range(1, 21))


def test_the_quota_on_the_illustrative_curve():
    losses = by_key(RULES, "march-grid", "revenue_loss")
    losses[""] = (losses["Wind_0.5"] + 2 * losses["Wind_1"] + 3 * losses["Wind_2.5"] + 4 * losses["Wind_10"]) / 10
    for name, quota in (by_key(RULES, "march-grid", "class_quota") | by_key(RULES, "march-grid", "quota")).items():
        curtailed = 80 + 10 * (quota - 30)  # between the points at 30 MW and 40 MW
        assert quota * curtailed * losses[name] * (FACTOR - 0.03 / 1.1) == pytest.approx(4.1e6, rel=1e-12)
    assert (
        "Cost of curtailment and of reinforcement" in cli("run", RULES, "-s", "march-grid", "--format", "html").stdout
    )


def test_the_quota_from_real_profiles_against_a_plain_loop(shared):
    """The wind is that of the calendar year 2019, turned round so that it lies on 2019/20."""
    with (shared / "published/2019_wind_kelmarsh2.csv").open() as lines:
        wind = [float(row[1]) for row in list(csv.reader(lines))[1:]]
    with (shared / "published/wpd_primary_demand_train_set4.csv").open() as lines:
        demand = [4 * float(mw) for stamp, mw in csv.reader(lines) if stamp.startswith("2019")]
    steps = range(90 * 48 - 2, (90 + 366) * 48 - 2)
    series = [
        (datetime(2019, 1, 1) + timedelta(minutes=30 * n), demand[n % 17520], max(0, wind[n // 2 % 8760]))
        for n in steps
    ]
    folder = copy_of("march-grid")
    (folder / "curve.csv").unlink()
    edit(
        folder / "scenario.yaml",
        "years: 2013/14\nvalues:",
        "years: 2019/20\nvalues:\n  export_limit: 45 MW\n  generator_class.profile: wind",
    )
    table(
        folder / "network.csv",
        "start time (UTC),local_demand (MW),firm_generation (MW)",
        [(t, mw, 48 * share) for t, mw, share in series],
    )
    table(
        folder / "wind.csv", "profile,start time (UTC),output_profile", [("wind", t, share) for t, _, share in series]
    )

    def curtailed(capacity):
        return sum(max(0, capacity * share - max(0, 45 + mw - 48 * share)) * 0.5 for _, mw, share in series)

    losses = by_key(RULES, folder, "revenue_loss")
    losses[""] = (losses["Wind_0.5"] + 2 * losses["Wind_1"] + 3 * losses["Wind_2.5"] + 4 * losses["Wind_10"]) / 10
    for name, quota in (by_key(RULES, folder, "class_quota") | by_key(RULES, folder, "quota")).items():
        assert curtailed(quota) * losses[name] * FACTOR == pytest.approx(4.1e6, rel=1e-10)
    capacities, costs = (by_key(RULES, folder, each) for each in ("chart_capacity", "curtailment_cost"))
    assert costs["31"] == pytest.approx(curtailed(capacities["31"]) / capacities["31"] * losses[""] * FACTOR)


def test_a_price_path_that_stops_short_is_refused():
    folder = copy_of("march-grid")
    table(folder / "paths.csv", "project_year,lec_path", [(year, 0.5) for year in range(1, 20)])
    assert "needs lec_path, which is blank in 2013/14 for project_year 20" in refusal(chargebook.run, RULES, folder)
