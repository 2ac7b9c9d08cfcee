"""Bills from 10 million readings beside a DuckDB scan, and the memory for 100 million, which need 6 GB of disk."""

import subprocess
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path

from measure import CHARGEBOOK, functions_in_turn, in_turn, once, write_table

TOTAL = "select metering_system, sum(\"metered_import (kWh)\") from 'readings.csv' group by 1"
BILL = [CHARGEBOOK, "run", "cusc/2016", "-s", ".", "--show", "annual_liability", "--format", "csv"]
READINGS = """
copy (
    select 1200000000000 + meter as metering_system, day as settlement_date, period as settlement_period,
        hash(meter, day, period) % 50000 / 1000 as "metered_import (kWh)"
    from range({meters}) meters(meter), (
        select date '2016-04-01' + n::int as day, period from range(365) days(n), range(1, 51) periods(period)
        where period <= case day when '2016-10-30' then 50 when '2017-03-26' then 46 else 48 end order by all
    )
) to 'readings.csv'
"""


def in_duckdb(query: str) -> list[str]:
    return [sys.executable, "-c", f"import duckdb; duckdb.execute({query!r}).fetchall()"]


def scenario(folder: Path, meters: int) -> None:
    values = "FT_D: 40 £/kW, NHH_tariff: 5 p/kWh, measures: import"
    (folder / "scenario.yaml").write_text(f"years: 2016/17\nvalues: {{{values}}}", "utf-8")
    rows = ((1200000000000 + n, f"U{n % 14}", 6 * (n % 2), "2016-10-01" * (n % 4 == 1)) for n in range(meters))
    write_table(folder / "meters.csv", "metering_system,bm_unit,profile_class,transfer_date", rows)
    write_table(folder / "units.csv", "bm_unit,demand_zone", ((f"U{n}", n + 1) for n in range(14)))
    peaks = ((date(2016, 11, 1) + timedelta(n), 35, 40_000 + n * 37 % 120) for n in range(120))
    write_table(folder / "peaks.csv", "date,period,system_demand (MW)", peaks)
    subprocess.run(in_duckdb(READINGS.format(meters=meters)), cwd=folder, check=True, stdout=subprocess.DEVNULL)


def after_start_up(folder: Path) -> None:
    import duckdb

    import chargebook

    def bills() -> str:
        return chargebook.run("cusc/2016", folder, show="annual_liability").render("csv")

    total = TOTAL.replace("readings.csv", str(folder / "readings.csv"))
    scan, bill = functions_in_turn([lambda: duckdb.connect().execute(total).fetchall(), bills], 7)
    print(f"The same within one process: DuckDB {scan:.2f} s; bills {bill:.2f} s: {bill / scan:.1f} × the scan")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        scenario(Path(name), 571)
        scan, bill = in_turn([in_duckdb(TOTAL), BILL], Path(name), 7)
        print(
            f"10 million readings: DuckDB {scan}; bills {bill}: {bill.seconds / scan.seconds:.1f} × the scan",
            flush=True,
        )
        if "--small" not in sys.argv:
            scenario(Path(name), 5708)
            print(f"100 million readings: {once(BILL, Path(name))}", flush=True)
            scenario(Path(name), 571)
        after_start_up(Path(name))
