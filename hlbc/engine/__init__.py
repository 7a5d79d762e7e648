"""
Changes of basis on plain integers. No Sage object occurs here, and the Weyl group is never listed.

A weight is its tuple of Dynkin labels. A polynomial in ``t`` is its tuple of coefficients at the edge, and inside it
is one integer, its value at a power of 2: see :mod:`hlbc.packing`. The entry points are in :mod:`hlbc.engine.plans`.
"""
