"""Reads the JSON report of `lathe eval`, and prints a line for each query: LABEL, its id and its rank (- for none)."""

import json
import sys


def main(label: str) -> None:
    for query in json.load(sys.stdin)["queries"]:
        print(label, query["id"], query["rank"] or "-")


if __name__ == "__main__":
    main(sys.argv[1])
