"""Print the Kostka-Foulkes polynomials of type C3 below (2,1,1) as a LaTeX table."""

from hlbc import kostka_foulkes_table

# isort: split
from sage.misc.latex import latex

CARTAN_TYPE, HIGHEST = "C3", [2, 1, 1]

(top_row,) = kostka_foulkes_table(CARTAN_TYPE, [HIGHEST]).values()
weights = list(top_row)
table = kostka_foulkes_table(CARTAN_TYPE, weights)

print(rf"\begin{{array}}{{c|{'c' * len(weights)}}}")
print(r"\lambda \backslash \mu & " + " & ".join(map(str, weights)) + r" \\ \hline")
for lam, row in table.items():
    print(f"{lam} & " + " & ".join(latex(row.get(mu, 0)) for mu in weights) + r" \\")
print(r"\end{array}")
