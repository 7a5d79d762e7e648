"""
Root tables and changes of basis on plain integers. Nothing here imports Sage, and the Weyl group is never listed.

A weight is its tuple of Dynkin labels. A polynomial is its tuple of coefficients at the edge, and inside it is one
integer, its value at powers of 2: see :mod:`hlbc.engine.packing`. The entry points are in :mod:`hlbc.engine.plans`.
"""
