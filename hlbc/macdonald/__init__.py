"""The polynomials of Macdonald and Koornwinder, and their ring."""
