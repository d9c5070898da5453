#!/usr/bin/env python3
"""Derives people.txt, the nouns whose commonest sense is a kind of person, from WordNet 3.0 (Debian's wordnet-base).

    python3 people.py [/usr/share/wordnet]

WordNet's notice is in services/Lathe.Matcher/WordNet/NOTICE.
"""

import sys
import textwrap
from pathlib import Path

PERSON_FILE = "18"

# In a database these are more often machines, programs or other rows.
THINGS = set("""
    ancestor builder child consumer controller descendant dependent handler host loader master match monitor neighbor neighbour
    parent peer planner predecessor primary printer producer reader runner scanner server sibling slave successor tracker
    twin worker
    """.split())


def entries(path: Path) -> list[list[str]]:
    return [line.split() for line in path.read_text("ascii").splitlines() if not line.startswith(" ")]


def people(folder: Path) -> list[str]:
    words = {
        fields[0]: fields[4:4 + 2 * int(fields[3], 16):2] for fields in entries(folder / "data.noun") if fields[1] == PERSON_FILE
    }
    first_senses = {fields[0]: fields[-int(fields[2])] for fields in entries(folder / "index.noun")}
    return sorted(
        noun for noun, sense in first_senses.items()
        if noun in words.get(sense, []) and noun.isalpha() and len(noun) > 2 and noun not in THINGS)


if __name__ == "__main__":
    nouns = people(Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/wordnet"))
    Path(__file__).with_name("people.txt").write_text(textwrap.fill(" ".join(nouns), 130) + "\n", "ascii")
