format: 1
title: Two suppliers' files
illustrative: yes
years: 2019/20
meter_data:
  supplier.csv:
    holds: metered_import (kWh)
    columns: {Site Id: metering_system, Collected: date}
    rows: {Units: kWh}
    day_offset: -1
  own.csv: {holds: metered_import (kW), key: B}
