"""Cartan types and weights: reading input, integer tables, Weyl groups and Laurent polynomials."""
