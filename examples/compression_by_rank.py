"""How the compression factor of Remark 4.7(3) grows with the rank, for the weight (n - 1, ..., 1, 0)."""

from hlbc import Fillings, PositivelyFoldedWalks, compression_factor

print(f"{'type':<6}{'walks':>15}{'fillings':>15}{'factor':>10}")
for letter, lowest_rank in [("B", 2), ("C", 2), ("D", 3)]:
    for rank in range(lowest_rank, 6):
        name, weight = f"{letter}{rank}", range(rank - 1, -1, -1)
        walks, fillings = PositivelyFoldedWalks(name, weight).cardinality(), Fillings(name, weight).cardinality()
        print(f"{name:<6}{int(walks):>15,}{int(fillings):>15,}{float(compression_factor(name, weight)):>10.1f}")
