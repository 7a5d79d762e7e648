"""Scalars: numbers, parameters, the ways a coefficient moves between rings, roots of q, and portable pickles."""
