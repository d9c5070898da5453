#!/usr/bin/env python3
"""Derives wordnet.bin and its NOTICE from WordNet 3.0 (Debian's wordnet-base).

    python3 generate.py [/usr/share/wordnet]

The file is a row of tables, in the order of Lexicon's constructor. Numbers are little-endian int32.

    table  = count, count + 1 offsets from the first record, records
    record = key length (one byte), key (ASCII), numbers

Records are sorted by key, so a reader searches them where they lie.
"""

import struct
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

INSTANCE_OF = "@i"
HYPERNYM = ("@", INSTANCE_OF)
DERIVED = "+"
PERTAINYM = "\\"

Record = tuple[str, list[int]]


@dataclass(frozen=True)
class Pointer:
    symbol: str
    synset: str
    part_of_speech: str
    source_word: int  # counted from 1; 0 where the pointer joins whole synsets
    target_word: int


@dataclass(frozen=True)
class Synset:
    words: list[str]
    pointers: list[Pointer]


@dataclass(frozen=True)
class PartOfSpeech:
    senses: dict[str, list[str]]  # lemma -> synset offsets, commonest first
    synsets: dict[str, Synset]
    irregular: dict[str, list[str]]  # inflected form -> lemmas


def entries(path: Path) -> Iterator[list[str]]:
    """The fields of each line, without the licence at the top and without glosses."""
    for line in path.read_text("ascii").splitlines():
        if not line.startswith(" "):
            yield line.partition("|")[0].split()


def read_synset(fields: list[str]) -> Synset:
    words_end = 4 + 2 * int(fields[3], 16)
    words = [word.partition("(")[0].lower() for word in fields[4:words_end:2]]
    pointers = []
    for start in range(words_end + 1, words_end + 1 + 4 * int(fields[words_end]), 4):
        symbol, synset, part_of_speech, ends = fields[start:start + 4]
        pointers.append(Pointer(symbol, synset, part_of_speech, int(ends[:2], 16), int(ends[2:], 16)))
    return Synset(words, pointers)


def read_part(folder: Path, name: str) -> PartOfSpeech:
    senses = {fields[0]: fields[-int(fields[2]):] for fields in entries(folder / f"index.{name}")}
    synsets = {fields[0]: read_synset(fields) for fields in entries(folder / f"data.{name}")}
    irregular: dict[str, list[str]] = defaultdict(list)
    for form, *lemmas in entries(folder / f"{name}.exc"):
        irregular[form] += [lemma for lemma in lemmas if lemma in senses and lemma not in irregular[form]]
    return PartOfSpeech(senses, synsets, dict(irregular))


def read_tag_counts(folder: Path, synset_type: str, part: PartOfSpeech) -> dict[str, list[int]]:
    """How often each sense of a lemma was tagged in the concordances, for the lemmas that were."""
    counts: dict[str, list[int]] = {}
    for sense_key, number, count in entries(folder / "cntlist.rev"):
        lemma, _, sense = sense_key.partition("%")
        senses = len(part.senses.get(lemma, []))
        if sense.startswith(synset_type) and 0 < int(number) <= senses:
            counts.setdefault(lemma, [0] * senses)[int(number) - 1] += int(count)
    return counts


def related_nouns(part: PartOfSpeech, nouns: PartOfSpeech, symbol: str) -> dict[str, list[str]]:
    related = {}
    for lemma, offsets in part.senses.items():
        found = [
            nouns.synsets[pointer.synset].words[max(pointer.target_word - 1, 0)]
            for synset in (part.synsets[offset] for offset in offsets)
            for pointer in synset.pointers
            if pointer.symbol == symbol and pointer.part_of_speech == "n"
            if pointer.source_word == 0 or synset.words[pointer.source_word - 1] == lemma
        ]
        if found:
            related[lemma] = list(dict.fromkeys(found))
    return related


def irregular_plurals(nouns: PartOfSpeech) -> dict[str, list[str]]:
    plurals = defaultdict(list)
    for form, lemmas in nouns.irregular.items():
        for lemma in lemmas:
            if lemma != form:
                plurals[lemma].append(form)
    return plurals


def proper_nouns(nouns: PartOfSpeech) -> list[str]:
    """The single words whose commonest sense is one particular person, place or thing."""
    return [
        lemma for lemma, offsets in nouns.senses.items()
        if "_" not in lemma and any(pointer.symbol == INSTANCE_OF for pointer in nouns.synsets[offsets[0]].pointers)
    ]


def number_synsets(nouns: PartOfSpeech) -> dict[str, int]:
    """Numbers synsets in the order of their usual names, such as film.n.01, by which Wu-Palmer breaks ties."""
    def name(offset: str) -> str:
        word = nouns.synsets[offset].words[0]
        return f"{word}.n.{nouns.senses[word].index(offset) + 1:02}"

    return {offset: number for number, offset in enumerate(sorted(nouns.synsets, key=name))}


def pack(numbers: list[int]) -> bytes:
    return struct.pack(f"<{len(numbers)}i", *numbers)


def table(records: Iterable[Record]) -> bytes:
    packed = [bytes([len(key)]) + key.encode("ascii") + pack(numbers) for key, numbers in records]
    return pack([len(packed), 0, *accumulate(map(len, packed))]) + b"".join(packed)


def word_table(words: Mapping[str, list[str]], targets: Iterable[str]) -> bytes:
    """A table whose numbers are positions in the table of `targets`."""
    position = {word: number for number, word in enumerate(sorted(targets))}
    return table((word, [position[target] for target in words[word]]) for word in sorted(words))


def derive(folder: Path) -> bytes:
    nouns, verbs, adjectives, adverbs = (read_part(folder, name) for name in ("noun", "verb", "adj", "adv"))
    numbers = number_synsets(nouns)
    verb_counts = read_tag_counts(folder, "2", verbs)
    return b"".join([
        table((lemma, [numbers[offset] for offset in nouns.senses[lemma]]) for lemma in sorted(nouns.senses)),
        table(("", [numbers[p.synset] for p in nouns.synsets[offset].pointers if p.symbol in HYPERNYM]) for offset in numbers),
        table(sorted(read_tag_counts(folder, "1", nouns).items())),
        table((lemma, [sum(verb_counts.get(lemma, []))]) for lemma in sorted(verbs.senses)),
        table((word, []) for word in sorted({*adjectives.senses, *adjectives.irregular})),
        table((word, []) for word in sorted({*adverbs.senses, *adverbs.irregular})),
        word_table(nouns.irregular, nouns.senses),
        word_table(verbs.irregular, verbs.senses),
        word_table(irregular_plurals(nouns), nouns.irregular),
        word_table(related_nouns(verbs, nouns, DERIVED), nouns.senses),
        word_table(related_nouns(adjectives, nouns, PERTAINYM), nouns.senses),
        table((lemma, []) for lemma in sorted(proper_nouns(nouns))),
    ])


def notice(folder: Path) -> str:
    lines = (folder / "index.noun").read_text("ascii").splitlines()
    licence = [line.strip().partition(" ")[2] for line in lines if line.startswith(" ")]
    return "\n".join(["wordnet.bin is derived from WordNet 3.0, which comes with this notice.", "", *licence, ""])


if __name__ == "__main__":
    source = Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/wordnet")
    Path(__file__).with_name("wordnet.bin").write_bytes(derive(source))
    Path(__file__).with_name("NOTICE").write_text(notice(source), "ascii")
