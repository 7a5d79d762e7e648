"""The global names that doctests start with: those of the Sage prompt, on a whole Sage or a modular one."""

# ruff: noqa: F403, I001
try:
    from sage.all import *
except ImportError:
    # This one comes first, because it defines Integer as Python's int until a later one does better.
    from passagemath_repl import *
    from passagemath_combinat import *
    from passagemath_graphs import *
    from passagemath_groups import *
    from passagemath_modules import *
    from passagemath_pari import *
    from passagemath_flint import *
