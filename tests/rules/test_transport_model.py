"""The transport model against a plain dense re-solve, on networks drawn at random."""

import random

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CMP264, by_key, cli, copy_of, edit, figures, modification, table, write
from support.office import change, recalculated, results_of

import chargebook
from chargebook.engine.kernels import flows

SHOWN = "flow_PS,flow_YR,NMkm_PS,NMkm_YR,NLMkm,WMkm_YR,secure_node,ITT_GPS,ITT_GYRS,ITT_GYRNS,ITT_DYR"
seeds = st.integers(0, 2**32)


class Network:
    """A tree, so with spurs, and then parallel circuits and loops. Many nodes have no demand, so many flows are nil."""

    def __init__(self, seed):
        dice = random.Random(seed)
        self.size = size = dice.randint(3, 14)
        ends = [(dice.randrange(n), n) for n in range(1, size)]
        ends += [
            dice.choice(ends) if dice.random() < 0.5 else dice.sample(range(size), 2) for _ in range(dice.randint(0, 5))
        ]
        self.circuits = [(a, b, dice.uniform(0.1, 5), dice.uniform(1, 90)) for a, b in ends]
        self.demand = np.array([300, *(dice.choice([0, 0, 0, 0.3, -0.4, -20, 80]) for _ in range(size - 1))])
        self.mits = [not n or dice.random() < 0.4 for n in range(size)]
        self.stations = [
            ("gas", dice.randrange(size), 2000),
            ("onshore_wind", dice.randrange(size), dice.choice([0.5, 60])),
        ]

    def save(self, shuffle=0):
        """Any other `shuffle` renames the nodes, which moves the reference node, and turns circuits round."""
        dice = random.Random(shuffle)
        names = self.names = [
            str(n) for n in (dice.sample(range(self.size), self.size) if shuffle else range(self.size))
        ]
        turns = self.turns = [dice.choice([1, -1]) if shuffle else 1 for _ in self.circuits]
        write("s/scenario.yaml", "years: 2020/21\nvalues: {EC: 10 £/MWkm, voltage: 400 kV, cable_length: 0 km}")
        nodes = [(names[n], "D", "G", self.demand[n], self.mits[n]) for n in range(self.size)]
        table("s/nodes.csv", "node,demand_zone,generation_zone,net_demand (MW),is_mits", dice.sample(nodes, len(nodes)))
        rows = [(n, *[names[a], names[b]][:: turns[n]], x, km) for n, (a, b, x, km) in enumerate(self.circuits)]
        table("s/circuits.csv", "circuit,from_node,to_node,reactance (%),ohl_length (km)", dice.sample(rows, len(rows)))
        table(
            "s/stations.csv", "station,plant_type,node,TEC (MW)", [(k, k, names[n], mw) for k, n, mw in self.stations]
        )
        results = figures("cusc/2016", "s", SHOWN)
        return lambda symbol, key: results["cusc/2016", "2020/21", symbol, str(key)]

    def injections(self, wind_share):
        (_, gas, _), (_, wind, capacity) = self.stations
        injection = -self.demand.astype(float)
        injection[wind] += wind_share * capacity
        injection[gas] += self.demand.sum() - wind_share * capacity
        return injection

    def solve(self, injection):
        incidence = np.zeros((len(self.circuits), self.size))
        for row, (a, b, *_) in enumerate(self.circuits):
            incidence[row, [a, b]] = 1, -1
        weighted = incidence / np.array([each[2] for each in self.circuits])[:, None]
        return weighted @ np.linalg.pinv(incidence.T @ weighted) @ injection

    def change(self, injection, node):
        extra = np.eye(self.size)[node] - self.demand / self.demand.sum()
        return (abs(self.solve(injection + extra)) - abs(self.solve(injection))) * [each[3] for each in self.circuits]

    def reached(self, node, without=None):
        """The nodes and circuits that can be reached before the MITS."""
        nodes, circuits = [node], set()
        for here in (each for each in nodes if not self.mits[each]):
            for n, (a, b, *_) in enumerate(self.circuits):
                if here in (a, b) and n != without:
                    circuits.add(n)
                    nodes += [each for each in (a, b) if each not in nodes]
        return nodes, sorted(circuits)


@settings(max_examples=40)
@given(seeds)
def test_results_equal_a_plain_re_solve_with_one_more_megawatt(seed):
    network = Network(seed)
    got, backgrounds = network.save(), {"PS": network.injections(0), "YR": network.injections(0.7)}
    is_peak = abs(network.solve(backgrounds["PS"])) >= abs(network.solve(backgrounds["YR"])) - 1e-6
    for (name, injection), tagged in zip(backgrounds.items(), (is_peak, ~is_peak), strict=True):
        leaving = np.zeros(network.size)
        for n, (a, b, *_) in enumerate(network.circuits):
            leaving[[a, b]] += got(f"flow_{name}", n) * np.array([1, -1])
        assert leaving == pytest.approx(injection, abs=1e-8)
        for node in range(network.size):
            assert got(f"NMkm_{name}", node) == pytest.approx(network.change(injection, node) @ tagged, abs=1e-6)
    for kind, node, _ in network.stations:
        change, local = network.change(backgrounds["YR"], node), network.reached(node)[1]
        assert got("NLMkm", kind) == pytest.approx(change[local].sum(), abs=1e-6)
        assert got("WMkm_YR", kind) == pytest.approx(np.delete(change * ~is_peak, local).sum(), abs=1e-6)
        routes = (network.reached(node, without=n)[0] for n in local)
        assert got("secure_node", node) == all(any(network.mits[each] for each in nodes) for nodes in routes)


@given(seeds, st.integers(1, 99))
def test_the_reference_node_the_order_of_rows_and_the_direction_of_circuits_change_nothing(seed, shuffle):
    network = Network(seed)
    before, after = network.save(), network.save(shuffle)
    for node, name in enumerate(network.names):
        assert after("NMkm_YR", name) == pytest.approx(before("NMkm_YR", node), abs=1e-6)
    for n, turn in enumerate(network.turns):
        assert after("flow_PS", n) * turn == pytest.approx(before("flow_PS", n), abs=1e-8)
    for symbol in ("ITT_GPS", "ITT_GYRS", "ITT_GYRNS"):
        assert after(symbol, "G") == pytest.approx(before(symbol, "G"), abs=1e-8)


@given(seeds)
def test_explain_lists_the_circuits_that_contribute_most(seed):
    network = Network(seed)
    network.save()
    injection, (_, node, _) = network.injections(0), network.stations[0]
    parts = network.change(injection, node) * (
        abs(network.solve(injection)) >= abs(network.solve(network.injections(0.7))) - 1e-6
    )
    parts[network.reached(node)[1]] = 0
    rows = (
        chargebook.explain("cusc/2016", "ITT_GPS", "s").render("csv").split("Part (£/kW)\n")[-1].split(",All others")[0]
    )
    listed = (
        {int(row.split(",")[1]): float(row.split(",")[2]) for row in rows.splitlines()} if parts.round(4).any() else {}
    )
    assert listed == pytest.approx({n: parts[n] * 0.018 for n in listed}, abs=1e-8)
    assert max(map(abs, listed.values()), default=0) == pytest.approx(abs(parts).max() * 0.018, abs=1e-6)


def test_every_option_runs_on_one_solve_of_the_network(monkeypatch):
    flows._factorised.cache_clear()
    calls, marginal = [], flows.marginal
    monkeypatch.setattr(flows, "marginal", lambda *args: calls.append(1) or marginal(*args))
    report = chargebook.run([*CMP264, "cmp316"], "six-node", show="FT_D,ET_G,wider_charge")
    assert len({each.ruleset for each in report.results()}) == 27
    assert (len(calls), flows._factorised.cache_info().misses) == (2, 1)
    assert [each.partition("\n")[0] for each in report.warnings] == [
        "the check 'Every generation zone is within the spread limit' fails in 2020/21 for generation_zone centre"
    ]


def test_a_scaling_factor_is_a_rule_file():
    ruleset = modification("wind", "- {set: intermittent_YR, value: 50%}")
    assert by_key(ruleset, "six-node", "flow_YR")["glen-north"] == pytest.approx(200)


def test_local_tariffs_and_their_revenue():
    # Glen Wind is on a spur of 20 km at a factor of 4.42; each substation rate is indexed by 130 / 100.
    local = {"Glen Wind": 0.884 + 0.133 * 1.3, "South Peaker": 0.081 * 1.3}
    local |= dict.fromkeys(["North Nuclear", "North Gas", "Mid Gas"], 0.155 * 1.3)
    assert by_key("cusc/2016", "six-node", "LT") == pytest.approx(local)
    revenue = 400 * local["Glen Wind"] + 200 * local["South Peaker"] + 2000 * local["Mid Gas"]
    assert by_key("cusc/2016", "six-node", "LCRR_G") == pytest.approx({"": 1000 * revenue})
    small = {"built_capacity[Glen Wind]": "280 MVA", "minimum_demand": "20 MW"}
    assert by_key("cusc/2016", "six-node", "CLT", settings=small)["Glen Wind"] == pytest.approx(0.884 * 300 / 400)
    twin = copy_of("six-node") / "circuits.csv"
    edit(twin, "north-mid,", "twin,GLEN,NORTH,4,20,0,132,SHE,450,yes,\nnorth-mid,")
    assert by_key("cusc/2016", "scenario", "CLT")["Glen Wind"] == pytest.approx(0.884 * 1.8)


def test_mits_nodes_follow_from_demand_and_circuits():
    edit(copy_of("six-node") / "nodes.csv", "is_mits", "note")
    assert [node for node, is_mits in by_key("cusc/2016", "scenario", "is_mits").items() if is_mits] == [
        "MID",
        "NORTH",
        "SOUTH",
    ]


def test_an_offshore_station_pays_for_its_own_assets():
    folder = copy_of("six-node")
    write(folder / "cables.csv", "circuit,circuit_revenue (£m)\nglen-north,4.5")
    write(folder / "farms.csv", "station,offshore_substation\nGlen Wind,Glen")
    header = "offshore_substation,single_cable,export_capacity (MW),transformer_revenue (£m),switchgear_revenue (£m)"
    write(
        folder / "platforms.csv",
        f"{header},platform_revenue (£m),transformer_rating (MW),switchgear_rating (MW)\nGlen,no,450,1,2,3,500,400",
    )
    # With a security factor of 450 / 400, the circuit's whole revenue falls on the station's 400 MW.
    assert by_key("cusc/2016", folder, "LT")["Glen Wind"] == pytest.approx(4.5e6 / 400e3 + 2 + 5 + 7.5 - 0.34559 * 1.3)


def test_a_project_cost_gives_a_circuit_its_own_factor():
    got = by_key("cusc/2016", "six-node", "wider_km", settings={"project_cost[north-south]": "500 £m"})
    assert got["north-south"] == pytest.approx(500e6 * (0.066 + 0.018) / 1000 / 10)


@given(st.lists(st.integers(50, 500), min_size=11, max_size=11))
def test_interlink_measures_are_the_codes_own_three_formulas(numbers):
    cap, used, (ab, bc), remaining = (
        numbers[:3],
        [n / 2 for n in numbers[3:6]],
        numbers[6:8],
        [n / 10 for n in numbers[8:]],
    )
    a, b, c = (each - own for each, own in zip(cap, used, strict=True))
    need = [own - left for own, left in zip(used, remaining, strict=True)]
    measures = [
        min(ab, need[0], b + min(bc, c)),
        min(need[1], min(ab, a) + min(bc, c)),
        min(bc, need[2], b + min(ab, a)),
    ]
    write("s/scenario.yaml", "years: 2020/21\nvalues: {ILF: 0.5}")
    header = "offshore_substation,export_capacity (MW),offshore_TEC (MW),remaining_capacity (MW)"
    table("s/substations.csv", header, zip("ABC", cap, numbers[3:6], remaining, strict=True))
    table("s/links.csv", "interlink,near_end,far_end,interlink_capacity (MW)", [(1, "A", "B", ab), (2, "C", "B", bc)])
    assert list(by_key("cusc/2016", "s", "measure_of_capacity").values()) == pytest.approx(
        [max(0, each) for each in measures]
    )


def test_interlink_revenue_raises_the_security_factor():
    write(
        "s/scenario.yaml", "years: 2020/21\nvalues: {single_cable: yes, export_capacity: 500 MW, offshore_TEC: 400 MW}"
    )
    header = "offshore_substation,common_substation,measure_of_capacity (MW),connection_revenue (£m)"
    table("s/substations.csv", header, [("A", "shore", 30, 10), ("B", "shore", 10, 5), ("C", "", 0, 5)])
    table("s/links.csv", "interlink,near_end,far_end,interlink_revenue (£m)", [(1, "A", "B", 4)])
    assert by_key("cusc/2016", "s", "offshore_SF") == pytest.approx({"A": 1 + 0.3 * 1.25, "B": 1 + 0.2 * 1.25, "C": 1})


def test_a_generic_load_factor_is_that_of_the_newest_established_stations():
    write("s/scenario.yaml", "years: 2016/17\nvalues: {TEC: 100 MW, plant_type: gas, generic_sample: 2}")
    table(
        "s/stations.csv",
        "station,commissioned",
        [("A", "1990-01-01"), ("B", "2000-01-01"), ("C", "2005-01-01"), ("new", "2016-01-01")],
    )
    history = [
        (f"{year}/{year + 1}", name, mwh)
        for year in range(2011, 2016)
        for name, mwh in zip("ABC", (87600, 175200, 350400), strict=True)
    ]
    table("s/history.csv", "year,station,yearly_output (MWh)", history)
    table("s/fuels.csv", "fuel,generic_ALF", [("gas", "")])
    assert by_key("cusc/2016", "s", "ALF")["new"] == pytest.approx(0.3, abs=0.001)


def test_a_workbook_marks_the_load_flow_as_values_and_stays_live_after_it(soffice):
    chargebook.run("cusc/2016", "six-node").save("run.xlsx")
    book = openpyxl.load_workbook("run.xlsx")
    assert any(str(cell.value).endswith("(values)") for cell in book["cusc 2016"]["A"])
    change(book, "EC", "", 14)
    got = results_of(recalculated(soffice, [book])[0])
    assert got == pytest.approx(
        figures("cusc/2016", "six-node", list({key[2] for key in got}), settings={"EC": "14 £/MWkm"})
    )
    assert cli("run", "cusc/2016", "-s", "six-node", "--format", "html").stdout.count('class="chart"') == 2
