"""A large table of forces: 5,000 members in biaxial bending, some of them overloaded."""

import numpy as np
import pyarrow as pa
import pyarrow.csv

MEMBERS = 5000
BATCH = 250_000


def write_forces(path, rows):
    g = np.random.default_rng(0)
    members = pa.array([f"B{k}" for k in range(MEMBERS)])
    cases = pa.array([f"ULS{k}" for k in range(40)])
    options = pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")
    with open(path, "wb") as file:
        file.write(b"member,case,N (kN),My (kNm),Mz (kNm)\n")
        for start in range(0, rows, BATCH):
            row = np.arange(start, min(start + BATCH, rows))
            columns = [members.take(row // 5 % MEMBERS), cases.take(row // (5 * MEMBERS) % 40)]
            for low, high in ((-1500, 0), (-60, 250), (-50, 50)):
                columns.append(g.uniform(low, high, len(row)).round(2))
            pyarrow.csv.write_csv(pa.table(columns, names=list("abcde")), file, options)
