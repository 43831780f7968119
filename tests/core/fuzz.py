"""A long run of the core beside its twins: `python -m tests.core.fuzz [ROUNDS [SEED]]`."""

import random
import sys

from ll1.core.arrays import COMPILED
from tests.core.twins import TWINS


def main(rounds=5_000, seed=None):
    seed = random.randrange(10**9) if seed is None else seed
    print(f"The {'compiled' if COMPILED else 'plain'} core, with the seed {seed}.", flush=True)
    for twins in TWINS:
        rng = random.Random(seed)
        print(f"{twins.__name__}: {sum(twins(rng) for _ in range(rounds)):,} cases agree", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
