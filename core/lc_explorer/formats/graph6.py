"""graph6, as specified in formats.txt of Brendan McKay's nauty."""

import numpy as np

from lc_explorer.errors import InputError
from lc_explorer.graph.value import Graph, check_size


def to_graph6(graph: Graph) -> str:
    size = len(graph)
    head = [size] if size < 63 else [63, size >> 12, size >> 6 & 63, size & 63]
    bits = graph.matrix()[np.tri(size, k=-1, dtype=bool)]
    sixes = np.packbits(np.pad(bits, (0, -len(bits) % 6)).reshape(-1, 6), axis=1)[:, 0] >> 2
    return (bytes(six + 63 for six in head) + (sixes + 63).tobytes()).decode()


def from_graph6(text: str) -> Graph:
    text = text.strip().removeprefix(">>graph6<<")
    for character in text:
        if not "?" <= character <= "~":
            raise InputError(f"{character!r} is not a graph6 character.")
    sixes = [ord(character) - 63 for character in text]
    if not sixes or (sixes[0] == 63 and len(sixes) < 4):
        raise InputError("The graph6 text is cut short.")
    long = sixes[0] == 63
    size = sixes[1] << 12 | sixes[2] << 6 | sixes[3] if long else sixes[0]
    check_size(size)
    body = np.array(sixes[4 if long else 1 :], dtype=np.uint8)
    pairs = size * (size - 1) // 2
    if len(body) != -(-pairs // 6):
        raise InputError(f"The graph6 text has the wrong length for {size} vertices.")
    lower = np.zeros((size, size), dtype=bool)
    lower[np.tri(size, k=-1, dtype=bool)] = np.unpackbits(body[:, None], axis=1)[:, 2:].flat[:pairs]
    return Graph.from_matrix(lower | lower.T)
