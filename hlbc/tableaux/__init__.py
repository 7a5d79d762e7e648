"""Fillings, their statistics, and the compression of walks (Sections 2, 4 and 5)."""
