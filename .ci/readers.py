"""Check that pandas, pyarrow and DuckDB read our tables as we do.

Usage: readers.py APBOUNDS FOLDER... [--validate-every-row]

Each table of each folder, and of each release in datasets/, is read whole and
filtered, and held against `apbounds export --format csv`. A filter is where a
reader trusts the file's statistics, so that is where a wrong one would show.

frictionless takes minutes for a release, so it stops after the first rows of
each table unless told otherwise.
"""

import argparse
import hashlib
import json
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import duckdb
import frictionless
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.json
import pyarrow.parquet as pq

VALIDATED_ROWS = 1000

TYPES: dict[str, pa.DataType] = {
    "integer": pa.int64(),
    "number": pa.float64(),
    "boolean": pa.bool_(),
    "string": pa.string(),
}
COMPARISONS: dict[str, Callable[[pa.ChunkedArray, float], pa.ChunkedArray]] = {
    "=": pc.equal,
    "<=": pc.less_equal,
    ">=": pc.greater_equal,
}


@dataclass(frozen=True)
class Filter:
    column: str
    operator: str
    value: float


def arrow_filters(where: Filter | None) -> list[tuple[str, str, float]] | None:
    return [(where.column, where.operator, where.value)] if where else None


def read_pyarrow(path: Path, where: Filter | None) -> pa.Table:
    return pq.read_table(path, filters=arrow_filters(where))


def read_pandas(path: Path, where: Filter | None) -> pa.Table:
    frame = pd.read_parquet(path, filters=arrow_filters(where))
    return pa.Table.from_pandas(frame, preserve_index=False)


def read_duckdb(path: Path, where: Filter | None) -> pa.Table:
    query, parameters = "SELECT * FROM read_parquet(?)", [str(path)]
    if where:
        query += f' WHERE "{where.column}" {where.operator} ?'
        parameters.append(where.value)
    return duckdb.sql(query, params=parameters).to_arrow_table()


def require(condition: bool, complaint: str) -> None:
    if not condition:
        sys.exit(f"readers.py: {complaint}")


def export(apbounds: str, folder: Path, table: str, form: str) -> bytes:
    command = [apbounds, "export", table, "--dir", str(folder), "--format", form]
    return subprocess.run(command, check=True, capture_output=True).stdout


def read_csv(text: bytes, schema: pa.Schema) -> pa.Table:
    return pyarrow.csv.read_csv(
        pa.BufferReader(text),
        parse_options=pyarrow.csv.ParseOptions(newlines_in_values=True),
        convert_options=pyarrow.csv.ConvertOptions(
            column_types=schema,
            null_values=[],
            true_values=["true"],
            false_values=["false"],
        ),
    )


def read_json_lines(text: bytes, schema: pa.Schema) -> pa.Table:
    if not text:
        return schema.empty_table()
    options = pyarrow.json.ParseOptions(explicit_schema=schema)
    return pyarrow.json.read_json(pa.BufferReader(text), parse_options=options)


def same(table: pa.Table, expected: pa.Table) -> bool:
    """Compare names, types and values. pandas has only large strings."""
    if table.column_names != expected.column_names:
        return False
    types = [pa.string() if t == pa.large_string() else t for t in table.schema.types]
    if types != expected.schema.types:
        return False
    return table.cast(expected.schema).equals(expected)


def filters_for(rows: pa.Table) -> list[Filter]:
    """Filter the first integer and the last double at their ends and middle."""
    integers = [field.name for field in rows.schema if field.type == pa.int64()]
    doubles = [field.name for field in rows.schema if field.type == pa.float64()]
    filters = []
    for name in integers[:1] + doubles[-1:] if len(rows) else []:
        values = rows[name].sort()
        filters += [
            Filter(name, "<=", values[0].as_py()),
            Filter(name, "=", values[len(values) // 2].as_py()),
            Filter(name, ">=", values[-1].as_py()),
        ]
    return filters


def check_table(
    apbounds: str, folder: Path, table: str, fields: list[dict[str, str]]
) -> None:
    path = folder / f"{table}.parquet"
    names = [field["name"] for field in fields]
    schema = pq.read_schema(path)
    require(schema.names == names, f"{path} has the columns {schema.names}")
    for field in fields:
        stored = schema.metadata[f"apbounds.column.{field['name']}".encode()]
        require(stored.decode() == field["description"], f"{path}: {field} differs")

    types = pa.schema((field["name"], TYPES[field["type"]]) for field in fields)
    rows = read_csv(export(apbounds, folder, table, "csv"), types)
    arrow = pa.ipc.open_file(export(apbounds, folder, table, "arrow")).read_all()
    require(arrow.equals(pq.read_table(path)), f"{table}: the Arrow export differs")
    text = export(apbounds, folder, table, "jsonl")
    require(len(text.splitlines()) == len(rows), f"{table}: not one line for each row")
    objects = read_json_lines(text, types)
    require(same(objects, rows), f"{table}: the JSON Lines export differs")
    for where in [None, *filters_for(rows)]:
        expected = rows
        if where:
            holds = COMPARISONS[where.operator]
            expected = rows.filter(holds(rows[where.column], where.value))
        for read in (read_pyarrow, read_pandas, read_duckdb):
            equal = same(read(path, where), expected)
            require(equal, f"{read.__name__}: {path}, {where}")
    print(f"{path}: {len(rows)} rows, equal in pyarrow, pandas and DuckDB")


def check_folder(apbounds: str, validated_rows: int | None, folder: Path) -> None:
    for line in (folder / "SHA256SUMS").read_text().splitlines():
        digest, name = line.split("  ")
        actual = hashlib.sha256((folder / name).read_bytes()).hexdigest()
        require(actual == digest, f"{folder / name} fails its checksum")

    descriptor = folder / "datapackage.json"
    resources = json.loads(descriptor.read_text(encoding="utf-8"))["resources"]
    described = {resource["path"] for resource in resources}
    present = {path.name for path in folder.glob("*.parquet")}
    require(described == present, f"{descriptor} describes {described} of {present}")
    for resource in resources:
        check_table(apbounds, folder, resource["name"], resource["schema"]["fields"])

    report = frictionless.validate(str(descriptor), limit_rows=validated_rows)
    require(report.valid, f"{descriptor}: {report.flatten(['type', 'message'])}")
    print(f"{descriptor}: valid")


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("apbounds")
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--validate-every-row", action="store_true")
    args = parser.parse_args()
    validated_rows = None if args.validate_every_row else VALIDATED_ROWS
    paths = [*args.folders, *sorted(Path("datasets").glob("*/v*"))]
    # DuckDB and Arrow start threads, which a fork would not carry over.
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        list(pool.map(partial(check_folder, args.apbounds, validated_rows), paths))


if __name__ == "__main__":
    main()
