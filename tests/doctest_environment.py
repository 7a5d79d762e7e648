"""The global names that doctests start with: those of the Sage prompt, on a whole Sage or a modular one."""

# ruff: noqa: F403, I001
try:
    from sage.all import *
except ImportError:
    # This one comes first, because it defines Integer as Python's int until a later one does better.
    from sage.all__sagemath_repl import *
    from sage.all__sagemath_combinat import *
    from sage.all__sagemath_graphs import *
    from sage.all__sagemath_groups import *
    from sage.all__sagemath_modules import *
    from sage.all__sagemath_pari import *
    from sage.all__sagemath_flint import *
